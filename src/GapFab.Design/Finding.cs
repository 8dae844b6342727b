namespace GapFab.Design;

internal enum Severity { Note, Warning, Error }

/// <summary>One result of a check. The message gives the numbers and a remedy.</summary>
internal sealed record Finding(string Rule, Severity Severity, string Message, string? Feature = null, Point3? At = null);
