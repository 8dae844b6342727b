namespace GapFab.Design.Tests;

public class ParameterListTests
{
    public static TheoryData<string> Lists =>
    [
        "pitch = 2.54\npin_height=1.125 # tall\n\nrows = 4",
        "Filter, second try\n[sizes]\npitch = 0.1\";\npin_height: \"1.125 mm\"\n// count\nrows = 4; // four",
        "pitch = 2,54\npin_height = 1,125\nrows = 4",
        "\"pitch\"= 0.1in\n\"half\" = 0.5625mm 'of a pin\n\"pin height\"= \"half\" * 2\n\"D1@Sketch1\" = \"pitch\" * iif(1, 2, 3)\n\"rows\" = 4",
        "pitch=\"2.54\" \"Period\"\npin_height=\"9/8\" \"\"\nrows=\"4\" \"The # of rows\"",
        "pitch,2.54\npin_height,1125,um\nrows,4",
        "Name,Value\npitch,\"2,54\"\n\npin_height,\"1,125\"\nrows,4",
        "Pin sizes, rev = B;;\n;;\nParameter;Wert;Einheit\nPitch;2,54;mm\nPin height;1,125;mm\n;;\nRows;4;\n",
        "sep=;\npitch;2,54\npin_height;1,125\nrows;4",
        "\tUnit\tVALUE\tName\n\tmil\t100\tpitch\n\tmm\t9/8\tpin_height\n\tul\t4\trows",
        "Name,Unit,Expression,Value,Comments,Favorite\npitch,in,0.1 in,0.10,\"period, both ways\",false\nd1,mm,1.415 mm,1.42,,false\npin_height,mm,pitch - d1,1.13,,true\nrows,,4,4,,false\nlabel,Text,'A',A,,false",
        "pitch,in,0.1,period\npin_height,mm,1.125 mm,\nrows,,4,count",
        "name,value [um],unit\npitch,2540,\npin_height,1125,\nrows,4,-",
        "Exported sizes\npitch,pin_height,rows\n2.54,1.125,4",
        """{"pitch": "0.1 in", "pin_height": {"value": 1125, "unit": "um"}, "rows": 4}""",
        """[{"name": "pitch", "value": 2.54}, {"Name": "pin_height", "value": 1, "expression": "9 / 8"}, {"name": "rows", "value": "4"}]""",
        """{"gapfab": 1, "parameters": {"pitch": 2.54, "pin_height": 1.125, "rows": 4}}""",
    ];

    [Theory]
    [MemberData(nameof(Lists))]
    public void Every_programs_list_sets_the_same_values(string list) =>
        Assert.Equal([2.54, 1.125, 4], Apply(list).Parameters.Select(parameter => Math.Round(parameter.Value, 9)));

    [Theory]
    [InlineData("", null, "No parameters")]
    [InlineData("name,value\n", null, "No parameters")]
    [InlineData("name,value\nrows,2\n,2.5", 3, "no name")]
    [InlineData("pitch,2,54", 1, "decimal comma")]
    [InlineData("name,value\nrows,4\npitch,2,54", 3, "decimal comma")]
    [InlineData("pitch = 1,125", 1, "decimals or thousands")]
    [InlineData("pitch;2,54\npin_height;1.125", 2, "decimals or thousands")]
    [InlineData("pitch = 2\npitch = 3", 2, "another value on line 1")]
    [InlineData("pitch = 2\nPitch = 3", 2, "another value on line 1")]
    [InlineData("pitch = 2\npin_heigth = 3", 2, "Did you mean \"pin_height\"?")]
    [InlineData("width = 2\nlength = 3", 1, "no parameter \"width\"")]
    [InlineData("rows = 2\npitch 3", 2, "no name and value")]
    [InlineData("name,value\nrows,2\npitch,", 3, "empty")]
    [InlineData("name,value,unit\npitch,2,furlong", 2, "Unknown unit")]
    [InlineData("name,unit,expression\na,in,0.1 in\npitch,in,a + 0.01", 3, "another unit")]
    [InlineData("{\"units\": \"in\",\n\"parameters\": {\"pitch\": 0.1}}", 2, "another unit")]
    public void A_doubtful_list_is_refused_at_its_line(string list, int? line, string phrase) => Sample.AssertRefused(() => Apply(list), line, "list.txt", phrase);

    [Fact]
    public void Entries_that_the_design_does_not_use_are_named() =>
        Assert.Equal(["D1_Sketch1"], Apply("\"a\" = 1\n\"pitch\" = \"a\"\n\"D1@Sketch1\" = 5").UnusedOverrides.Select(entry => entry.Name));

    private static DesignFile Apply(string list) => Sample.Read("", """ "parameters": {"pitch": 1, "pin_height": 1, "rows": 1} """, [.. ParameterList.Parse(list, "list.txt")]);
}
