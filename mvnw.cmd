@echo off
rem Runs Maven: the installed one if it is new enough, and otherwise a pinned one, fetched once.
rem   MVNW_URL   where to fetch the pinned zip from, in place of the Apache archive
rem   MVNW_HOME  where to keep it; .m2\mvnw in the user's profile by default
setlocal
set "MVNW_VERSION=3.9.16"
set "MVNW_SHA512=ed41650d42485cfc243fad22158caf9cbb5dc408ce7a09ddb94dd42a019de929ca43065bfa450612cf12bf78b5cafa3884b96c090de326ff590448c933454af3"
if not defined MVNW_URL set "MVNW_URL=https://archive.apache.org/dist/maven/maven-3/%MVNW_VERSION%/binaries/apache-maven-%MVNW_VERSION%-bin.zip"
if not defined MVNW_HOME set "MVNW_HOME=%USERPROFILE%\.m2\mvnw"

rem 3.8.7 is the oldest that the build is tested on.
set "MVNW_FOUND=0"
for /f "tokens=3-5 delims=.- " %%a in ('mvn --batch-mode --version 2^>nul ^| findstr /c:"Apache Maven"') do set /a "MVNW_FOUND=%%a*1000000+%%b*1000+%%c"
set "MVNW_COMMAND=mvn"
if %MVNW_FOUND% geq 3008007 goto run

set "MVNW_COMMAND=%MVNW_HOME%\apache-maven-%MVNW_VERSION%\bin\mvn.cmd"
if exist "%MVNW_COMMAND%" goto run
echo mvnw: fetching Maven %MVNW_VERSION% 1>&2
powershell -NoProfile -Command ^
  "$ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue';" ^
  "$work = New-Item -ItemType Directory -Force (Join-Path $env:MVNW_HOME ('fetch.' + $PID));" ^
  "try {" ^
  "  $zip = Join-Path $work 'maven.zip'; Invoke-WebRequest -UseBasicParsing $env:MVNW_URL -OutFile $zip;" ^
  "  if ((Get-FileHash $zip -Algorithm SHA512).Hash -ne $env:MVNW_SHA512) { throw 'mvnw: the checksum of the archive is wrong' };" ^
  "  Expand-Archive $zip $work; Move-Item (Join-Path $work ('apache-maven-' + $env:MVNW_VERSION)) $env:MVNW_HOME" ^
  "} finally { Remove-Item -Recurse -Force $work }"
if errorlevel 1 exit /b 1

:run
call "%MVNW_COMMAND%" %*
exit /b %errorlevel%
