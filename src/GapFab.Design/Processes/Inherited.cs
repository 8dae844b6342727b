namespace GapFab.Design.Processes;

/// <summary>An object of a process file, with the same object of the process that it is based on, which supplies the keys that it leaves out.</summary>
internal sealed record Inherited(JsonInput Own, JsonInput? Parent)
{
    public JsonInput this[string key] => Optional(key) ?? Own[key];

    public JsonInput? Optional(string key) => Own.Optional(key) ?? Parent?.Optional(key);

    public Inherited Part(string key) => new(this[key], Parent?.Optional(key));

    public void Only(params string[] keys) => Own.Only(keys);
}
