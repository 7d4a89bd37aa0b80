@echo off
rem Runs tdmh from any directory. JAVA_OPTS is passed to the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%JAVA%" where /q java || (
  echo tdmh: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 3
)
"%JAVA%" -XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\tdmh.jar" %*
exit /b %ERRORLEVEL%
