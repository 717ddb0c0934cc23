using System.Globalization;

namespace Rowcast.Reporting;

/// <summary>
/// A run's warnings and notes. Each kind is passed on five times and then counted, and in a strict run a warning is an
/// error. One code is always a warning or always a note.
/// </summary>
internal sealed class WarningLog(
    bool strict = false, Action<Diagnostic>? onWarning = null, Action<Diagnostic>? onNote = null)
{
    public const int ShownPerCode = 5;

    /// <summary>The code under which every format warns of a character that it had to replace.</summary>
    public const string UnwritableCode = "unwritable-character";

    /// <summary>Keeps the search for repeats among the parts' messages from growing with the parts.</summary>
    private const int MostRemembered = 10_000;

    private readonly Lock _gate = new();
    private readonly List<Diagnostic> _shown = [];
    private readonly Dictionary<string, Tally> _tallies = [];
    private readonly HashSet<string> _saidOnce = [];

    public IReadOnlyList<Diagnostic> Warnings => [.. _shown.Where(message => !message.IsNote)];

    public IReadOnlyList<Diagnostic> Notes => [.. _shown.Where(message => message.IsNote)];

    public void Note(string code, string message, string? file = null, long line = 0, string? column = null) =>
        Warn(new Diagnostic(code, message, file, line, column) { IsNote = true });

    public void Warn(string code, string message, string? file = null, long line = 0, string? column = null) =>
        Warn(new Diagnostic(code, message, file, line, column));

    public void Warn(Diagnostic warning)
    {
        if (strict && !warning.IsNote)
        {
            throw new RowcastException(warning);
        }

        lock (_gate)
        {
            if (warning.IsOnce && !_saidOnce.Add($"{warning.Code} {warning.Column}"))
            {
                return;
            }

            if (!_tallies.TryGetValue(warning.Code, out Tally? tally))
            {
                _tallies.Add(warning.Code, tally = new Tally(warning));
            }

            tally.InOneFile &= warning.File == tally.First.File;
            if (++tally.Count <= ShownPerCode)
            {
                Show(warning);
            }
        }
    }

    /// <summary>For advice about the whole run, which a second telling would not improve.</summary>
    public void WarnOnce(Diagnostic warning)
    {
        lock (_gate)
        {
            if (_saidOnce.Add(warning.Code))
            {
                Warn(warning);
            }
        }
    }

    /// <summary>Takes over a batch's warnings and empties its list.</summary>
    public void Drain(WarningList warnings)
    {
        if (warnings.IsEmpty)
        {
            return;
        }

        lock (_gate)
        {
            foreach (Diagnostic warning in warnings.Shown.OrderBy(warning => warning.Line))
            {
                Warn(warning);
            }

            foreach ((string code, int count) in warnings.Counts)
            {
                _tallies.GetValueOrDefault(code)?.Count += Math.Max(0, count - ShownPerCode);
            }
        }

        warnings.Clear();
    }

    /// <summary>A log that keeps the messages of one document among many, until it is that one's turn.</summary>
    public WarningLog ForPart() => new(strict);

    /// <summary>Takes over a part's messages, but not those that an earlier part has given word for word.</summary>
    public void Absorb(WarningLog part)
    {
        lock (_gate)
        {
            HashSet<string>? told = null;
            foreach (Diagnostic warning in part._shown.Where(IsNew))
            {
                Warn(warning);
                (told ??= []).Add(warning.Code);
            }

            foreach (string code in told ?? [])
            {
                _tallies.GetValueOrDefault(code)?.Count += Math.Max(0, part._tallies[code].Count - ShownPerCode);
            }
        }

        bool IsNew(Diagnostic warning) =>
            _saidOnce.Count < MostRemembered ? _saidOnce.Add($"{warning}") : !_saidOnce.Contains($"{warning}");
    }

    /// <summary>Says how many of each kind were not shown.</summary>
    public void Close()
    {
        lock (_gate)
        {
            foreach ((string code, Tally tally) in _tallies.Where(kind => kind.Value.Count > ShownPerCode))
            {
                long hidden = tally.Count - ShownPerCode;
                string kind = (tally.First.IsNote ? "note" : "warning") + (hidden == 1 ? "" : "s");
                string message =
                    string.Create(CultureInfo.InvariantCulture, $"{hidden:N0} more {code} {kind} not shown");
                string? file = tally.InOneFile ? tally.First.File : null;
                Show(new Diagnostic(code, message, file) { IsNote = tally.First.IsNote });
            }

            _tallies.Clear();
        }
    }

    private void Show(Diagnostic warning)
    {
        _shown.Add(warning);
        (warning.IsNote ? onNote : onWarning)?.Invoke(warning);
    }

    private sealed class Tally(Diagnostic first)
    {
        public Diagnostic First { get; } = first;

        public long Count { get; set; }

        public bool InOneFile { get; set; } = true;
    }
}
