@echo off
rem Runs tdmh from any directory. JAVA_OPTS is passed to the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%JAVA%" where /q java || (
  echo tdmh: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 3
)
rem find-java.sh says why each flag is set.
set "FLAGS=-XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow"
if not "%~1"=="simulate" goto run
set "FLAGS=%FLAGS% -XX:+IgnoreUnrecognizedVMOptions -Xmn24m -XX:MaxTenuringThreshold=1"
set "FLAGS=%FLAGS% -XX:FreqInlineSize=100 -XX:InlineSmallCode=500"
set "FLAGS=%FLAGS% -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
set "FLAGS=%FLAGS% -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
:run
"%JAVA%" %FLAGS% %JAVA_OPTS% -jar "%~dp0..\tdmh.jar" %*
exit /b %ERRORLEVEL%
