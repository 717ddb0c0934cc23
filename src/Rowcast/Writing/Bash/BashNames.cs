namespace Rowcast.Writing.Bash;

/// <summary>Which names can be bash variables, and which must not be set from data.</summary>
internal static class BashNames
{
    private static readonly string[] ReservedStarts =
        ["BASH_", "COMP_", "READLINE_", "LC_", "LD_", "DYLD_", "_RLD", "MALLOC_", "GLIBC_"];

    /// <summary>
    /// What bash sets or reads, what the C library and the loader read, and what tells common programs to run other
    /// code.
    /// </summary>
    private static readonly HashSet<string> Reserved = [.. """
        _ auto_resume histchars BASH BASHOPTS BASHPID CDPATH CHILD_MAX COLUMNS COMPREPLY COPROC DIRSTACK EMACS ENV
        EPOCHREALTIME EPOCHSECONDS EUID EXECIGNORE FCEDIT FIGNORE FUNCNAME FUNCNEST GLOBIGNORE GLOBSORT GROUPS HISTCMD
        HISTCONTROL HISTFILE HISTFILESIZE HISTIGNORE HISTSIZE HISTTIMEFORMAT HOME HOSTFILE HOSTNAME HOSTTYPE IFS
        IGNOREEOF INPUTRC INSIDE_EMACS LANG LINENO LINES MACHTYPE MAIL MAILCHECK MAILPATH MAPFILE OLDPWD OPTARG OPTERR
        OPTIND OSTYPE PATH PIPESTATUS POSIXLY_CORRECT PPID PROMPT_COMMAND PROMPT_DIRTRIM PS0 PS1 PS2 PS3 PS4 PWD RANDOM
        REPLY SECONDS SHELL SHELLOPTS SHLVL SRANDOM TEXTDOMAIN TEXTDOMAINDIR TIMEFORMAT TMOUT TMPDIR UID GCONV_PATH
        GETCONF_DIR HOSTALIASES LANGUAGE LOCALDOMAIN LOCPATH NIS_PATH NLSPATH RESOLV_HOST_CONF RES_OPTIONS TERM TERMCAP
        TERMINFO TZ TZDIR EDITOR VISUAL PAGER LESSOPEN LESSCLOSE GIT_SSH GIT_SSH_COMMAND SSH_ASKPASS SUDO_ASKPASS
        PERL5LIB PERL5OPT PERLLIB PYTHONHOME PYTHONPATH PYTHONSTARTUP RUBYLIB RUBYOPT NODE_OPTIONS NODE_PATH
        JAVA_TOOL_OPTIONS CLASSPATH DOTNET_STARTUP_HOOKS
        """.Split([' ', '\n'])];

    /// <summary>What ksh, mksh, yash or zsh acts on, or evaluates as arithmetic, which can run commands.</summary>
    private static readonly HashSet<string> OfOtherShells = [.. """
        COMMAND_NOT_FOUND_HANDLER EXECSHELL FPATH HISTEDIT JOBMAX KEYTIMEOUT KSHEGID KSHGID KSHUID LISTMAX
        MODULE_PATH NULLCMD PATHSEP READNULLCMD SAVEHIST TMPPREFIX TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT TTYIDLE
        YASH_AFTER_CD YASH_LOADPATH ZDOTDIR ZLE_RPROMPT_INDENT
        """.Split([' ', '\n'])];

    public static bool IsReservedElsewhere(string name) => OfOtherShells.Contains(name);

    public static bool IsValid(string name) =>
        name.Length > 0 && !char.IsAsciiDigit(name[0]) && name.All(IsNameCharacter);

    public static bool IsNameCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    public static bool IsReserved(string name) =>
        Reserved.Contains(name) || ReservedStarts.Any(start => name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Puts <c>_</c> in place of each character that a name cannot hold, and before a leading digit.</summary>
    public static string MakeValid(string name)
    {
        string valid = string.Concat(
            name.EnumerateRunes()
                .Select(
                    character => character.IsAscii && IsNameCharacter((char)character.Value)
                        ? (char)character.Value
                        : '_'));
        return IsValid(valid) ? valid : "_" + valid;
    }
}
