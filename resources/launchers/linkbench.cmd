@echo off
rem Unlike a prompt, a batch file waits for a windowed program, and so has its exit status.
"%~dp0..\..\Linkbench.exe" %*
exit /b %errorlevel%
