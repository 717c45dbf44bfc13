@echo off
rem Runs cmebounds. CMEBOUNDS_JAVA_OPTS holds further options for the JVM, such as -Xmx16g.
setlocal DisableDelayedExpansion

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do if not "%%~$PATH:j"=="" set "java=%%~$PATH:j"
if not exist "%java%" (
  echo error: java.exe was not found; install Java 17 or later, or point JAVA_HOME at it 1>&2
  exit /b 1
)

"%java%" "@%~dp0jvm.options" %CMEBOUNDS_JAVA_OPTS% -cp "%~dp0..\cmebounds.jar;%~dp0..\lib\highs.jar" org.cmebounds.cli.Main %*
exit /b %ERRORLEVEL%
