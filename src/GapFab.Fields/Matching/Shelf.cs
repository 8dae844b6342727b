using GapFab.Fields.Height;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>
/// Everything worked out for one model that depends on a shape or a height but not on where it stands.
/// Equal pins share it, and a model of a slightly changed part starts from a copy.
/// </summary>
internal sealed class Shelf(Shelf? before = null)
{
    public Dictionary<double[], Layer> Layers { get; } = Copy(before?.Layers);

    public Dictionary<Aperture[], Profiles> Profiles { get; } = Copy(before?.Profiles);

    public Dictionary<long[], PlanElement> Elements { get; } = Copy(before?.Elements);

    public Dictionary<object[], TailSums[]> Sums { get; } = Copy(before?.Sums);

    public Dictionary<object[], TailEnergy> Energies { get; } = Copy(before?.Energies);

    private static Dictionary<TKey[], TValue> Copy<TKey, TValue>(Dictionary<TKey[], TValue>? items)
        where TKey : notnull => items is null ? new(SameItems<TKey>.Comparer) : new(items, SameItems<TKey>.Comparer);
}
