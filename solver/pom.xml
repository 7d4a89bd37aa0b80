<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>tdmh</groupId>
    <artifactId>tdmh</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tdmh-solver</artifactId>
  <description>Finds routes and slots, with bounds and explanations.</description>

  <dependencies>
    <dependency>
      <groupId>tdmh</groupId>
      <artifactId>tdmh-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>tdmh</groupId>
      <artifactId>tdmh-models</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
