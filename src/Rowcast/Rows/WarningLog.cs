using System.Globalization;

namespace Rowcast.Rows;

/// <summary>A run's warnings: each kind is passed on five times and then counted, or, in a strict run, is an error.</summary>
internal sealed class WarningLog(bool strict = false, Action<Diagnostic>? listener = null)
{
    public const int ShownPerCode = 5;

    /// <summary>The code under which every format warns of a character that it had to replace.</summary>
    public const string UnwritableCode = "unwritable-character";

    private readonly Lock _gate = new();
    private readonly List<Diagnostic> _shown = [];
    private readonly Dictionary<string, Tally> _tallies = [];
    private readonly HashSet<string> _saidOnce = [];

    public IReadOnlyList<Diagnostic> Shown => _shown;

    public void Warn(string code, string message, string? file = null, long line = 0, string? column = null) =>
        Warn(new Diagnostic(code, message, file, line, column));

    public void Warn(Diagnostic warning)
    {
        if (strict)
        {
            throw new RowcastException(warning);
        }

        lock (_gate)
        {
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

    /// <summary>Says how many of each kind were not shown.</summary>
    public void Close()
    {
        lock (_gate)
        {
            foreach ((string code, Tally tally) in _tallies.Where(kind => kind.Value.Count > ShownPerCode))
            {
                long hidden = tally.Count - ShownPerCode;
                string message = string.Create(CultureInfo.InvariantCulture, $"{hidden:N0} more {code} warning{(hidden == 1 ? "" : "s")} not shown");
                Show(new Diagnostic(code, message, tally.InOneFile ? tally.First.File : null));
            }

            _tallies.Clear();
        }
    }

    private void Show(Diagnostic warning)
    {
        _shown.Add(warning);
        listener?.Invoke(warning);
    }

    private sealed class Tally(Diagnostic first)
    {
        public Diagnostic First { get; } = first;

        public long Count { get; set; }

        public bool InOneFile { get; set; } = true;
    }
}
