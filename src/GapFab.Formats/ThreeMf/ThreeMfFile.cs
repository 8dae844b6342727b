using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using GapFab.Geometry;

namespace GapFab.Formats;

/// <summary>Writes named meshes, each where it stands, as a 3MF package in mm.</summary>
internal static class ThreeMfFile
{
    private const string Core = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string ModelPath = "3D/3dmodel.model";

    public static void Write(Stream stream, string title, IReadOnlyList<(string Name, Mesh Mesh)> objects)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        AddPart(zip, "[Content_Types].xml", "Types", Package + "/content-types", xml =>
        {
            Empty(xml, "Default", ("Extension", "rels"), ("ContentType", "application/vnd.openxmlformats-package.relationships+xml"));
            Empty(xml, "Default", ("Extension", "model"), ("ContentType", "application/vnd.ms-package.3dmanufacturing-3dmodel+xml"));
        });
        AddPart(zip, "_rels/.rels", "Relationships", Package + "/relationships", xml =>
            Empty(xml, "Relationship", ("Id", "rel0"), ("Target", "/" + ModelPath), ("Type", "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel")));
        AddPart(zip, ModelPath, "model", Core, xml => WriteModel(xml, title, objects));
    }

    private static void WriteModel(XmlWriter xml, string title, IReadOnlyList<(string Name, Mesh Mesh)> objects)
    {
        xml.WriteAttributeString("unit", "millimeter");
        foreach (var (name, value) in new[] { ("Title", Legal(title)), ("Application", "GapFab") })
        {
            Open(xml, "metadata", ("name", name));
            xml.WriteString(value);
            xml.WriteEndElement();
        }

        Open(xml, "resources");
        foreach (var (index, (name, mesh)) in objects.Index())
        {
            Open(xml, "object", ("id", Whole(index + 1)), ("type", "model"), ("name", Legal(name)));
            WriteMesh(xml, mesh.InSinglePrecision());
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        Open(xml, "build");
        for (var id = 1; id <= objects.Count; id++)
        {
            Empty(xml, "item", ("objectid", Whole(id)));
        }
    }

    private static void WriteMesh(XmlWriter xml, Mesh mesh)
    {
        static string Real(double value) => ((float)value).ToString(CultureInfo.InvariantCulture);
        Open(xml, "mesh");
        Open(xml, "vertices");
        foreach (var vertex in mesh.Vertices)
        {
            Empty(xml, "vertex", ("x", Real(vertex.X)), ("y", Real(vertex.Y)), ("z", Real(vertex.Z)));
        }

        xml.WriteEndElement();
        Open(xml, "triangles");
        for (var i = 0; i < mesh.Corners.Count; i += 3)
        {
            Empty(xml, "triangle", ("v1", Whole(mesh.Corners[i])), ("v2", Whole(mesh.Corners[i + 1])), ("v3", Whole(mesh.Corners[i + 2])));
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    private static void AddPart(ZipArchive zip, string path, string root, string space, Action<XmlWriter> content)
    {
        // The date is fixed so that one design always gives one file.
        var entry = zip.CreateEntry(path, CompressionLevel.Fastest);
        entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var stream = entry.Open();
        using var xml = XmlWriter.Create(stream, new() { Encoding = new UTF8Encoding(false) });
        xml.WriteStartDocument();
        xml.WriteStartElement(root, space);
        content(xml);
        xml.WriteEndDocument();
    }

    private static void Open(XmlWriter xml, string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(element);
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static void Empty(XmlWriter xml, string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        Open(xml, element, attributes);
        xml.WriteEndElement();
    }

    private static string Whole(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>XML has no way to hold most control characters.</summary>
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(letter => letter.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : letter.ToString()));
}
