@echo off
rem Starts Extenso. It needs Java 17 or later, on the PATH or under JAVA_HOME.
setlocal
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" "@%~dp0..\lib\jvm.options" -XX:+UseCompressedOops %EXTENSO_JAVA_OPTS% -jar "%~dp0..\lib\extenso.jar" %*
exit /b %ERRORLEVEL%
