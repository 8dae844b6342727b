using System.Text;
using static System.FormattableString;

namespace GapFab.Design;

/// <summary>The one place where a user's file becomes text. Lines of the result end in a line feed, whatever the file used.</summary>
internal static class TextFile
{
    private const string EncodingVariable = "GAPFAB_ENCODING";

    public static string Read(string path, int limit = Limits.FileBytes) => Decode(ReadBytes(path, limit), path);

    public static byte[] ReadBytes(string path, int limit = Limits.FileBytes)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, null, "This is a folder.", "Name a file in it.");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return ReadBytes(stream, path, limit);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, null, "There is no such file.", "Check the name and the folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(path, null, $"The file cannot be read: {e.Message}", "Check its name and permissions, and close any program that has locked it.");
        }
    }

    /// <summary>Reads to the end, counting as it goes: a pipe or a ZIP entry may be longer than it claims.</summary>
    public static byte[] ReadBytes(Stream stream, string fileName, int limit)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (all.Length + count > limit)
            {
                throw new InputException(fileName, null, Invariant($"The content is larger than the limit of {limit >> 20} MB."), "Check that this is the file you meant.");
            }

            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    /// <summary>Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and anything else in a legacy code page.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string fileName)
    {
        var text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            [0xEF, 0xBB, 0xBF, ..] => Utf8OrLegacy(bytes[3..]),
            _ => Utf8OrLegacy(bytes),
        };

        // Old DOS programs end a file with Ctrl-Z, and some instruments pad it with zeros.
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        return text.Contains('\0')
            ? throw new InputException(fileName, null, "This is not a text file.", "Save or export it as plain text (JSON or CSV) from the program that made it.")
            : WithLineFeeds(text);
    }

    public static string WithLineFeeds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>A legacy file does not say its code page. This only bears on names and remarks, since keys and numbers are ASCII in all of them.</summary>
    private static Encoding LegacyEncoding() => Environment.GetEnvironmentVariable(EncodingVariable) is { Length: > 0 } name
        ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? throw new InputException(null, null, $"{EncodingVariable} names an unknown code page, {Spelling.Quote(name)}.", "Use a name such as windows-1251 or shift_jis.")
        : (OperatingSystem.IsWindows() ? CodePagesEncodingProvider.Instance.GetEncoding(0) : null) ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static string Utf8OrLegacy(ReadOnlySpan<byte> bytes)
    {
        if (System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        // UTF-8 with a stray byte or two is still UTF-8.
        var (strays, letters) = (0, 0);
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var valid = Rune.DecodeFromUtf8(rest, out _, out var length) == System.Buffers.OperationStatus.Done;
            strays += valid ? 0 : 1;
            letters += valid && length > 1 ? 1 : 0;
            rest = rest[length..];
        }

        return (letters > 3 * strays ? Encoding.UTF8 : LegacyEncoding()).GetString(bytes);
    }
}
