/* The programs PottsViz.exe (with NO_CONSOLE) and pottsviz.com: they run python\start.py with the
   Python beside them, wherever both lie, and return its exit status. */

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

#define LONGEST 32768 /* of a path or a command line */
#define NO_PYTHON \
    "PottsViz cannot start the Python in its folder. Unpack the whole zip first, with " \
    "\"Extract All\", and keep this program in its folder."

#ifdef NO_CONSOLE
#define PYTHON L"pythonw.exe"
#define COMPLAIN(text) MessageBoxA(NULL, text, "PottsViz", MB_ICONERROR)
#else
#define PYTHON L"python.exe"
#define COMPLAIN(text) fprintf(stderr, "%s\n", text)
#endif

/* Return the command line after the program's name, with its quotes untouched. */
static const wchar_t *arguments(void) {
    const wchar_t *rest = GetCommandLineW();
    for (BOOL quoted = FALSE; *rest && (quoted || *rest > L' '); rest++)
        quoted ^= *rest == L'"';
    return rest;
}

/* Ctrl+C reaches Python too, which decides when to end. */
static BOOL WINAPI leave_to_python(DWORD event) { return TRUE; }

int wmain(void) {
    static wchar_t folder[LONGEST], command[3 * LONGEST];
    GetModuleFileNameW(NULL, folder, LONGEST);
    *wcsrchr(folder, L'\\') = 0;
    /* -I ignores PYTHON* variables and the user's own packages. */
    swprintf(command, 3 * LONGEST, L"\"%ls\\python\\%ls\" -I \"%ls\\python\\start.py\"%ls", folder,
             PYTHON, folder, arguments());

    STARTUPINFOW startup;
    PROCESS_INFORMATION python;
    GetStartupInfoW(&startup);
    SetConsoleCtrlHandler(leave_to_python, TRUE);
    if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &python)) {
        COMPLAIN(NO_PYTHON);
        return 2;
    }
    DWORD status;
    WaitForSingleObject(python.hProcess, INFINITE);
    GetExitCodeProcess(python.hProcess, &status);
    return status;
}
