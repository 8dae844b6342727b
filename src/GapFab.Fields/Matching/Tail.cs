using GapFab.Fields.Height;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Matching;

/// <summary>An unknown on a step: one profile times one scalar along the edge, which is its φ, and whose slope is its a, by these factors.</summary>
/// <param name="Profile">Counted through all the tail's profiles.</param>
internal readonly record struct Trace(int Profile, int Function, double Potential, double Along);

/// <summary>The unknowns that drive a layer's tail at one edge of a step.</summary>
/// <param name="Places">The profiles of each block: at the edge's start (0), at its end (1), or along it (2).</param>
/// <param name="Profiles">The same, each once.</param>
internal sealed record Tail(int[] Blocks, int[] Unknowns, Trace[] Traces, (int Place, Profiles Profiles)[] Places, Profiles[] Profiles)
{
    /// <summary>Null where no air passes a step at this edge.</summary>
    public static Tail? At(int edge, Layer layer, PlanMesh mesh, Junctions junctions, Unknowns numbering, int order)
    {
        if (!Array.Exists(junctions.AtEdge[edge], profiles => layer.Holds(profiles.Z)))
        {
            return null;
        }

        var (blocks, unknowns, traces, places, all) = (new List<int>(), new List<int>(), new List<Trace>(), new List<(int, Profiles)>(), new List<Profiles>());
        for (var place = 0; place < 3; place++)
        {
            var vertex = place == 0 ? mesh.Edges[edge].From : mesh.Edges[edge].To;
            foreach (var profiles in Array.FindAll(place < 2 ? junctions.AtVertex[vertex] : junctions.AtEdge[edge], profiles => layer.Holds(profiles.Z)))
            {
                var first = Row(all, profiles);
                places.Add((place, profiles));
                blocks.Add(place < 2 ? numbering.AtVertex(vertex, profiles) : numbering.AtEdge(edge, profiles));
                for (var j = 0; j < profiles.Count; j++)
                {
                    for (var function = place; function <= (place < 2 ? place : order); function++)
                    {
                        traces.Add(new Trace(first + j, function, 1, j == 0 ? -1 : 0));
                    }
                }

                for (var i = 0; place == 2 && i < (profiles.Count - 1) * order; i++)
                {
                    traces.Add(new Trace(first + 1 + i / order, 1 + i % order, 0, 1));
                }

                foreach (var plate in place == 2 ? numbering.Opened(profiles.Z) : [])
                {
                    blocks.Add(numbering.AtEdge(edge, plate));
                    traces.AddRange(Enumerable.Range(1, order).Select(function => new Trace(first, function, 0, Lift.Sense(plate))));
                }
            }
        }

        foreach (var block in blocks)
        {
            for (var unknown = numbering.Starts[block]; unknown < numbering.Starts[block + 1]; unknown++)
            {
                unknowns.Add(unknown);
            }
        }

        return new Tail([.. blocks], [.. unknowns], [.. traces], [.. places], [.. all]);
    }

    /// <summary>Where some profiles start when those of a list are counted through. They join the list if they are new.</summary>
    public static int Row(List<Profiles> all, Profiles profiles)
    {
        var row = 0;
        foreach (var other in all)
        {
            if (other == profiles)
            {
                return row;
            }

            row += other.Count;
        }

        all.Add(profiles);
        return row;
    }
}
