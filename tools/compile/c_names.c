/* The names that a C array may have. */
#include "tools/compile/c_array.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

/* Keywords, and the names of <stddef.h>. Each has a space before and after it. */
static const char reserved[] =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t "
    "char32_t char8_t class co_await co_return co_yield compl concept const const_cast "
    "consteval constexpr constinit continue decltype default delete do double dynamic_cast else "
    "enum explicit export extern false float for friend goto if inline int long main "
    "max_align_t mutable namespace new noexcept not not_eq NULL nullptr offsetof operator or "
    "or_eq private protected ptrdiff_t public register reinterpret_cast requires restrict "
    "return short signed size_t sizeof static static_assert static_cast struct switch template "
    "this thread_local throw true try typedef typeid typename typeof union unsigned using "
    "virtual void volatile wchar_t while xor xor_eq ";

/* Defined by compilers for some target, outside their strict modes, or by <stddef.h>. */
static const char macros[] =
    " AVR EMSCRIPTEN MIPSEB MIPSEL PPC WIN32 WIN64 WINNT _cdecl _fastcall _stdcall _thiscall "
    "i386 linux mc68000 mips nullptr_t offsetof powerpc rsize_t sparc std sun typeof_unqual "
    "unix unreachable ";

/* Each also has forms that end in f and l. */
static const char maths[] =
    " acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh "
    "cbrt ccos ccosh ceil cexp cimag clog conj copysign cos cosh cpow cproj creal csin csinh "
    "csqrt ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin "
    "fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 "
    "log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow pow10 remainder "
    "remquo rint round roundeven scalb scalbln scalbn signbit significand sin sincos sinh sqrt "
    "tan tanh tgamma trunc y0 y1 yn ";

/* The rest of the C library. */
static const char standard[] =
    " abort abs aligned_alloc asctime at_quick_exit atexit atof atoi atol atoll bsearch btowc "
    "call_once calloc clearerr clock ctime difftime div errno exit fclose feclearexcept "
    "fegetenv fegetround feof ferror fesetenv fesetround fetestexcept fflush fgetc fgetpos "
    "fgets fgetwc fgetws fopen fprintf fputc fputs fputwc fputws fread free freopen fscanf "
    "fseek fsetpos ftell fwide fwprintf fwrite fwscanf getc getchar getenv gets getwc getwchar "
    "gmtime imaxabs imaxdiv isalnum isalpha isblank iscntrl isdigit isgraph islower isprint "
    "ispunct isspace isupper iswalnum iswalpha iswdigit iswlower iswprint iswspace iswupper "
    "isxdigit labs ldiv llabs lldiv localeconv localtime longjmp malloc mblen mbrlen mbrtowc "
    "mbsinit mbsrtowcs mbstowcs mbtowc memchr memcmp memcpy memmove memset mktime perror printf "
    "putc putchar puts putwc putwchar qsort quick_exit raise rand realloc remove rename rewind "
    "scanf setbuf setjmp setlocale setvbuf signal snprintf sprintf srand sscanf stderr stdin "
    "stdout strcat strchr strcmp strcoll strcpy strcspn strdup strerror strftime strlen strncat "
    "strncmp strncpy strndup strpbrk strrchr strspn strstr strtod strtof strtoimax strtok "
    "strtol strtold strtoll strtoul strtoull strtoumax strxfrm swprintf swscanf system time "
    "timespec_get tmpfile tmpnam tolower toupper towlower towupper ungetc ungetwc vfprintf "
    "vfscanf vprintf vscanf vsnprintf vsprintf vsscanf wcrtomb wcscat wcschr wcscmp wcscpy "
    "wcslen wcsncmp wcsncpy wcsrtombs wcsstr wcstod wcstol wcstombs wctob wctomb wmemchr "
    "wmemcmp wmemcpy wmemmove wmemset wprintf wscanf ";

/* What programs and their libraries commonly call of POSIX and its kin. */
static const char posix[] =
    " _exit _fini _init _start accept access alarm alloca basename bcmp bcopy bind brk bzero "
    "chdir chmod chown clone close closedir connect creat daemon daylight dirname dlclose "
    "dlopen dlsym dup dup2 environ execl execle execlp execv execve execvp fcntl fdopen ffs "
    "fileno flock fork fstat fsync ftruncate getcwd getline getopt getpid gettext gettimeofday "
    "glob index ioctl isascii isatty kill link listen lseek lstat madvise memccpy mempcpy mkdir "
    "mkfifo mkstemp mmap mount mprotect munmap nanosleep nice open opendir optarg optind pause "
    "pclose pipe poll popen posix_memalign pread pwrite random read readdir readlink realpath "
    "recv rindex rmdir sbrk select send setenv shutdown sigaction sleep socket srandom stat "
    "stpcpy stpncpy strcasecmp strncasecmp strnlen symlink sync syscall sysconf syslog times "
    "timezone toascii truncate tzname umask uname unlink usleep wait waitpid write ";

/* Each word of a list has a space before and after it. */
static bool is_listed(const char *list, const char *name, size_t length)
{
    for (const char *word = list + 1; *word; word += strcspn(word, " ") + 1)
        if (strncmp(word, name, length) == 0 && word[length] == ' ')
            return true;
    return false;
}

bool c_array_is_name(const char *name)
{
    const size_t length = strlen(name);
    if (length == 0 || isdigit((unsigned char)name[0]) ||
        (name[0] == '_' && (name[1] == '_' || isupper((unsigned char)name[1]))))
        return false;
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            return false;
    return !is_listed(reserved, name, length);
}

const char *c_name_owner(const char *name)
{
    const size_t length = strlen(name);
    const bool has_suffix = length > 1 && (name[length - 1] == 'f' || name[length - 1] == 'l');
    if (is_listed(macros, name, length))
        return "compilers";
    if (is_listed(maths, name, length) || (has_suffix && is_listed(maths, name, length - 1)) ||
        is_listed(standard, name, length) || is_listed(posix, name, length))
        return "the C library";
    return NULL;
}
