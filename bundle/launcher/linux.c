/* The program `pottsviz`: runs python/start.py with the Python beside it, wherever both lie. */

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int n_arguments, char **arguments) {
    char self[PATH_MAX], python[PATH_MAX + 32], script[PATH_MAX + 32];
    if (!realpath("/proc/self/exe", self) && !realpath(arguments[0], self)) {
        perror("pottsviz: cannot find its own folder");
        return 2;
    }
    const char *folder = dirname(self);
    snprintf(python, sizeof python, "%s/python/bin/python", folder);
    snprintf(script, sizeof script, "%s/python/start.py", folder);

    char *command[n_arguments + 3];
    command[0] = python;
    command[1] = "-I"; /* ignore PYTHON* variables and the user's own packages */
    command[2] = script;
    for (int i = 1; i <= n_arguments; i++) /* with the NULL that ends them */
        command[i + 2] = arguments[i];

    unsetenv("LD_LIBRARY_PATH"); /* it would put another installation's Qt before ours */
    execv(python, command);
    fprintf(stderr, "pottsviz: cannot start %s: %m\n", python);
    fprintf(stderr, "Keep this program in its folder, and make a link to it instead of a copy.\n");
    return 2;
}
