@echo off
rem Runs Nadir from a checkout, and first builds target\nadir.jar if it is missing, broken or older than its sources.
rem No path stands inside parentheses, which one such as "Program Files (x86)" would close.
setlocal EnableExtensions DisableDelayedExpansion
for %%f in ("%~dp0.") do set "NADIR_ROOT=%%~ff"

set "NADIR_JAVA=java"
if not defined JAVA_HOME goto check
set "NADIR_JAVA=%JAVA_HOME:"=%\bin\java"

:check
rem The jar holds the course for init alone, so saving a notebook does not cost the other commands a build.
set "NADIR_SOURCES=pom.xml kernel.json src\main"
if "%~1"=="init" set "NADIR_SOURCES=%NADIR_SOURCES% notebooks"
pushd "%NADIR_ROOT%"
call "%NADIR_JAVA%" -XX:TieredStopAtLevel=1 -cp target\nadir.jar dev.nadir.cli.Freshness target\nadir.jar %NADIR_SOURCES% >nul 2>&1
if not errorlevel 1 goto run

rem A Java before 17 does not know the first option.
call "%NADIR_JAVA%" --enable-native-access=ALL-UNNAMED --describe-module jdk.jshell >nul 2>&1
if errorlevel 1 goto nojdk
call mvn --version >nul 2>&1
if errorlevel 1 goto nomaven
>&2 echo nadir: building "%NADIR_ROOT%\target\nadir.jar"; the first build also fetches its libraries
rem Maven would keep the copy of a resource that has been deleted.
if exist target\classes\dev\nadir\cli\notebooks rmdir /s /q target\classes\dev\nadir\cli\notebooks
call mvn -B -q -Dquick -Dmaven.test.skip package <nul >&2
if errorlevel 1 goto failed

:run
popd
rem Only solve works long enough in this process to gain from the optimising compiler.
set "NADIR_TIER=1"
if "%~1"=="solve" set "NADIR_TIER=4"
rem Not through call, which would double each caret in the arguments.
"%NADIR_JAVA%" -XX:TieredStopAtLevel=%NADIR_TIER% -XX:+UseSerialGC "-Dnadir.checkout=%NADIR_ROOT%" -jar "%NADIR_ROOT%\target\nadir.jar" %*
exit /b %errorlevel%

:nojdk
>&2 echo nadir: "%NADIR_JAVA%" is missing, has no JShell, or is older than 17. Install a full JDK, 17 or later, and point JAVA_HOME at it.
goto stop
:nomaven
>&2 echo nadir: building needs Maven, and mvn is not on the PATH or does not start.
goto stop
:failed
>&2 echo nadir: the build failed. If Nadir is running from this checkout, stop it first: Windows does not replace an open jar.
:stop
popd
exit /b 2
