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

  <artifactId>tdmh-verifier</artifactId>
  <description>Proves a schedule with Z3, or shows what breaks it.</description>

  <dependencies>
    <dependency>
      <groupId>tdmh</groupId>
      <artifactId>tdmh-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tdmh</groupId>
      <artifactId>tdmh-models</artifactId>
      <version>${project.version}</version>
      <classifier>z3-loader</classifier>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
      <exclusions>
        <!-- It unpacks 35 MB on every start. The z3-loader jar above keeps them. -->
        <exclusion>
          <groupId>tools.aqua</groupId>
          <artifactId>turnkey-support</artifactId>
        </exclusion>
      </exclusions>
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
