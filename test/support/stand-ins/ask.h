/* Puts one request to the virtual board, and returns its answer. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static int ask(const char *format, ...)
{
    va_list arguments;
    int answer;

    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    if (scanf("%d", &answer) != 1)
        abort();
    return answer;
}
