using System.Text;
using GapFab.Tests;

namespace GapFab.Design.Tests;

public class InputTests
{
    private const string Accented = "{\"name\": \"Fräser 20 µm\"}\n";

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(12000)]
    [InlineData(12001)]
    [InlineData(1252)]
    public void Every_encoding_gives_the_same_text_with_or_without_its_mark(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var bytes = encoding.GetBytes(Accented.ReplaceLineEndings("\r\n"));

        Assert.Equal(Accented, TextFile.Decode(bytes, "f"));
        Assert.Equal(Accented, TextFile.Decode([.. encoding.Preamble, .. bytes], "f"));
    }

    [Fact]
    public void A_stray_byte_does_not_garble_the_rest_of_a_utf8_file() => Assert.Equal("Größe für Fräser\uFFFD", TextFile.Decode([.. "Größe für Fräser"u8, 0xB5], "f"));

    [Fact]
    public void A_workbook_a_folder_and_a_missing_or_huge_file_are_refused()
    {
        using var folder = new ScratchFolder();
        using (var huge = File.Create(folder.File("huge.json")))
        {
            huge.SetLength(Limits.FileBytes + 1);
        }

        Sample.AssertRefused(() => TextFile.Decode("PK\u0003\u0004\u0014\0\0\0x"u8, "list.xlsx"), null, "list.xlsx", "not a text file");
        Sample.AssertRefused(() => TextFile.Read(folder.Path), null, "folder");
        Sample.AssertRefused(() => TextFile.Read(folder.File("none.json")), null, "none.json", "no such file");
        Sample.AssertRefused(() => TextFile.Read(folder.File("huge.json")), null, "limit of 32 MB");
        Sample.AssertRefused(() => ParameterList.Read(folder.File("huge.json")), null, "limit of 2 MB");
    }

    [Theory]
    [InlineData("", 1, "empty")]
    [InlineData("{\n\"a\": 1\n\"b\": 2}", 3, "missing comma")]
    [InlineData("{\n\"a\": [1,\n2", 3, "opened on line 2")]
    [InlineData("{\"a\": 1,\n\"a\": 2}", 2, "given twice")]
    [InlineData("{\"a\": [1,,2]}", 1, "two commas")]
    [InlineData("{\"a\": 1}\n}", 2, "not valid JSON")]
    [InlineData("{\n\u201Ca\u201D: 1}", 2, "curly quotes")]
    [InlineData("{\"a\": 2 * pitch}", 1, "in quotes")]
    [InlineData("{\"a\": 2.2mm}", 1, "in quotes")]
    public void Broken_json_gets_its_line_and_a_fix(string text, int line, string phrase) => Sample.AssertRefused(() => JsonFile.Parse(text, "f.json"), line, "f.json:", phrase);

    [Fact]
    public void Comments_trailing_commas_case_and_numbers_as_text_are_taken()
    {
        var root = JsonFile.Parse("// note\r\n{\"Corner Radius\": /* mm */ \" 0,25 \",\r\"n\": [010, -007, 1e2,], \"Guide\": \"wr28\",}", "f");

        Assert.Equal(0.25, root.Only("corner_radius", "n", "guide")["corner_radius"].Number());
        Assert.Equal([10, -7, 100], root["n"].Items().Select(item => item.Number()));
        Assert.Equal("WR-28", root["guide"].Choice("WR-22", "WR-28"));
        Assert.Equal((3, "n[1]"), (root["n"].Items()[1].Line, root["n"].Items()[1].Path));
    }

    [Fact]
    public void Keys_that_differ_only_by_case_are_duplicates() => Sample.AssertRefused(() => JsonFile.Parse("{\"size\": 1,\n\"Size\": 2}", "f")["size"], 2, "twice");

    [Theory]
    [InlineData("NaN", "finite")]
    [InlineData("1e999", "finite")]
    [InlineData("\"Infinity\"", "finite")]
    [InlineData("\"1,234\"", "decimals or thousands")]
    public void What_is_no_certain_number_is_refused(string text, string phrase) => Sample.AssertRefused(() => JsonFile.Parse(text, "f").Number(), 1, phrase);

    [Fact]
    public void Nesting_and_the_count_of_values_are_limited()
    {
        Sample.AssertRefused(() => JsonFile.Parse(new string('[', 1_000_000), "f"), 1, "limit of 32");
        Sample.AssertRefused(() => JsonFile.Parse("[" + string.Concat(Enumerable.Repeat("0,", Limits.JsonValues)) + "]", "f"), 1, "limit of 500000");
        Sample.AssertRefused(() => JsonFile.Parse(new string(' ', Limits.JsonCharacters) + "1", "f"), null, "limit of 8000000");
    }

    [Theory]
    [InlineData("a,\"b, \"\"c\"\"\"\n\n,\n1,2.5\n", "2.5")]
    [InlineData("a;b, \"c\"\n\n;\n1;2,5", "2,5")]
    [InlineData("a\tb, \"c\"\n# note\n\n1\t2,5\n", "2,5")]
    [InlineData("sep=|\na|b, \"c\"\n\n1|2,5\n", "2,5")]
    public void A_table_splits_at_its_own_separator(string text, string last)
    {
        var rows = CsvTable.Parse(text, "f").Rows;

        Assert.Equal([["a", "b, \"c\""], ["1", last]], rows.Select(row => row.Cells));
        Assert.Equal(4, rows[1].Line);
    }

    [Fact]
    public void A_name_in_a_written_cell_is_no_formula() => Assert.Equal("\"'=SUM(\"\"a\"\")\"", CsvTable.TextCell("=SUM(\"a\")"));
}
