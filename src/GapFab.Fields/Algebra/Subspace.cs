using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>A growing set of orthonormal fields in each class of symmetry, with K and M between them.</summary>
internal sealed class Subspace(IPencil model, int classes)
{
    private readonly Lanes[] _product = new Lanes[model.Count];
    private readonly List<double[]> _stiffness = [];
    private readonly List<double[]> _mass = [];
    private readonly double[][] _lanes = Array.ConvertAll(new int[Bundles.Width], _ => new double[model.Count]);
    private Lanes[][]? _packed;

    public List<double[]> Fields { get; } = [];

    public List<int> ClassOf { get; } = [];

    public int Count => Fields.Count;

    /// <summary>The fields in bundles, once the space has stopped growing.</summary>
    public Lanes[][] Packed => LazyInitializer.EnsureInitialized(ref _packed, () => Bundles.Of(Fields));

    public double[][] Stiffness => Square(_stiffness);

    public double[][] Mass => Square(_mass);

    /// <summary>Adds what is new in a bundle, which it spoils, and returns how many fields that was.</summary>
    /// <param name="laneClass">The class of each lane in use.</param>
    /// <param name="distinct">A lane is dropped unless this part of what it adds is not already in the lanes before it.</param>
    public int Grow(Lanes[] bundle, IReadOnlyList<int> laneClass, double distinct)
    {
        var masks = new Lanes[classes];
        for (var c = 0; c < classes; c++)
        {
            masks[c] = Bundles.Each(lane => lane < laneClass.Count && laneClass[lane] == c ? -1 : 0);
        }

        // The projection takes the fields as they are, so a second pass is needed only after cancellation has cost many digits.
        var (removed, old, whole) = (Lanes.Zero, Count, Bundles.Squares(bundle));
        for (var round = 0; old > 0 && (round == 0 || (round == 1 && Vector512.GreaterThanAny(removed, 0.9999 * whole))); round++)
        {
            var overlaps = Bundles.Products(Fields, bundle);
            for (var i = 0; i < old; i++)
            {
                overlaps[i] *= masks[ClassOf[i]];
                removed += overlaps[i] * overlaps[i];
            }

            Bundles.Add(bundle, Fields, overlaps);
        }

        Bundles.Unpack(bundle, _lanes);
        for (var lane = 0; lane < laneClass.Count; lane++)
        {
            var (field, before) = (_lanes[lane], Vectors.Norm(_lanes[lane]));
            for (var i = old; i < Count; i++)
            {
                if (ClassOf[i] == laneClass[lane])
                {
                    Vectors.Add(field, -Vectors.Dot(field, Fields[i]), Fields[i]);
                }
            }

            var norm = Vectors.Norm(field);
            if (norm > distinct * before && norm > 1e-11 * Math.Sqrt(removed[lane]))
            {
                Vectors.Scale(field, 1 / norm);
                Fields.Add((double[])field.Clone());
                ClassOf.Add(laneClass[lane]);
            }
        }

        for (var first = old; first < Count; first += 4)
        {
            Project(first, Math.Min(4, Count - first), bundle);
        }

        return Count - old;
    }

    /// <summary>Each lane's sum of the fields, by its own coefficients.</summary>
    public void Combine(Lanes[] coefficients, Lanes[] bundle)
    {
        Array.Clear(bundle);
        Bundles.Add(bundle, Fields, coefficients);
    }

    /// <summary>Each new field takes two lanes, so one pass over the pieces gives both K and M times it.</summary>
    private void Project(int first, int count, Lanes[] bundle)
    {
        var fresh = Fields.GetRange(first, count);
        Bundles.Pack([.. fresh, .. fresh], bundle);
        model.Apply(bundle, _product, Bundles.Each(lane => lane < count ? 1 : 0), Bundles.Each(lane => lane < count ? 0 : 1));
        var products = Bundles.Products(Fields, _product);
        for (var lane = 0; lane < count; lane++)
        {
            var (stiffness, mass) = (new double[first + lane + 1], new double[first + lane + 1]);
            for (var i = 0; i < stiffness.Length; i++)
            {
                if (ClassOf[i] == ClassOf[first + lane])
                {
                    (stiffness[i], mass[i]) = (products[i][lane], products[i][count + lane]);
                }
            }

            _stiffness.Add(stiffness);
            _mass.Add(mass);
        }
    }

    private static double[][] Square(List<double[]> lower)
    {
        var rows = new double[lower.Count][];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[rows.Length];
            lower[i].CopyTo(rows[i], 0);
            for (var j = 0; j < i; j++)
            {
                rows[j][i] = lower[i][j];
            }
        }

        return rows;
    }
}
