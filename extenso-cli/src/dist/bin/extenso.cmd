@echo off
rem Starts Extenso. It needs Java 17 or later, on the PATH or under JAVA_HOME.
setlocal
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
rem The sizes in jvm.options are too large for a heap of less than 700 MB.
set "SMALL="
set EXTENSO_JAVA_OPTS 2>nul | findstr /r /i /c:"-Xmx[1-6][0-9][0-9]m" /c:"-Xmx[1-9][0-9]m" >nul && set "SMALL=-Xms0 -XX:NewSize=16m -XX:MaxNewSize=16m"
"%JAVA%" "@%~dp0..\lib\jvm.options" -XX:+UseCompressedOops %SMALL% %EXTENSO_JAVA_OPTS% -jar "%~dp0..\lib\extenso.jar" %*
exit /b %ERRORLEVEL%
