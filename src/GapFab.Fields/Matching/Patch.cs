using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>One of the small symmetric pieces whose sum is the stiffness K and the mass M of the whole part.</summary>
internal abstract class Piece(int[] blocks, int[] unknowns)
{
    public int[] Blocks { get; } = blocks;

    public int[] Unknowns { get; } = unknowns;

    /// <summary>Whether this adds to K and M just what a piece of another model does.</summary>
    public abstract bool IsSameAs(Piece other);

    /// <summary>Writes K − k² M.</summary>
    public abstract void Fill(double kSquared, Span<double> matrix);

    /// <summary>y += (stiffness × K + mass × M) x, with the factors lane by lane.</summary>
    public abstract void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass, Lanes[] work);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Multiply(double[] matrix, int size, ReadOnlySpan<Lanes> x, Span<Lanes> product)
    {
        fixed (double* values = matrix)
        fixed (Lanes* from = x[..size])
        {
            var i = 0;
            for (; i + 4 <= size; i += 4)
            {
                Lanes a = default, b = default, c = default, d = default;
                double* first = values + i * size, second = first + size, third = second + size, fourth = third + size;
                for (nint j = 0; j < size; j++)
                {
                    var value = from[j];
                    a = Vector512.MultiplyAddEstimate(value, Vector512.Create(first[j]), a);
                    b = Vector512.MultiplyAddEstimate(value, Vector512.Create(second[j]), b);
                    c = Vector512.MultiplyAddEstimate(value, Vector512.Create(third[j]), c);
                    d = Vector512.MultiplyAddEstimate(value, Vector512.Create(fourth[j]), d);
                }

                (product[i], product[i + 1], product[i + 2], product[i + 3]) = (a, b, c, d);
            }

            for (; i < size; i++)
            {
                Lanes sum = default;
                for (nint j = 0; j < size; j++)
                {
                    sum = Vector512.MultiplyAddEstimate(from[j], Vector512.Create(values[i * size + j]), sum);
                }

                product[i] = sum;
            }
        }
    }
}

/// <summary>An unknown's share in one of a triangle's functions. <paramref name="Column"/> is its place among the patch's unknowns.</summary>
internal readonly record struct Share(short Function, short Column, double Weight);

/// <summary>
/// One mode over one triangle. Mode 0 is E_z = u. A higher mode is E = ∇(φ sin κz) + a sin κz with a level, so that static
/// fields have exactly no curl and no spurious resonance appears. Its functions are the scalars for u or φ, then the vectors for a.
/// </summary>
internal sealed class Patch(int[] blocks, int[] unknowns, PlanElement element, double kappa, Share[] shares) : Piece(blocks, unknowns)
{
    public PlanElement Element { get; } = element;

    public double Kappa { get; } = kappa;

    public int Functions => Element.Scalars + (Kappa == 0 ? 0 : Element.Vectors);

    public ReadOnlySpan<Share> Shares => shares;

    public override bool IsSameAs(Piece other) =>
        other is Patch patch && patch.Element == Element && patch.Kappa == Kappa && patch.Blocks.AsSpan().SequenceEqual(Blocks) && patch.Shares.SequenceEqual(shares);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Lanes[] x, Span<Lanes> local)
    {
        local[..Functions].Clear();
        foreach (var share in shares)
        {
            local[share.Function] += x[Unknowns[share.Column]] * share.Weight;
        }
    }

    /// <summary>Turns a linear form on the functions into one on the unknowns.</summary>
    public void Scatter(ReadOnlySpan<double> local, Dictionary<int, double> form)
    {
        foreach (var share in shares)
        {
            if (local[share.Function] != 0)
            {
                form[Unknowns[share.Column]] = form.GetValueOrDefault(Unknowns[share.Column]) + local[share.Function] * share.Weight;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass, Lanes[] work)
    {
        var (e, ns, nv, square) = (Element, Element.Scalars, Element.Vectors, Kappa * Kappa);
        var size = ns + nv;
        Span<Lanes> local = work.AsSpan(0, size), result = work.AsSpan(size, size), total = work.AsSpan(2 * size, nv), product = work.AsSpan(3 * size, nv);
        Gather(x, local);
        Multiply(e.ScalarMass, ns, local, result);
        if (Kappa == 0)
        {
            Multiply(e.Stiffness, ns, local, product);
            for (var s = 0; s < ns; s++)
            {
                result[s] = mass * result[s] + stiffness * product[s];
            }
        }
        else
        {
            local[ns..].CopyTo(total);
            e.AddGradient(total, 1, local);
            Multiply(e.VectorMass, nv, total, product);
            result[0] = mass * (result[0] * square - product[0] - product[1]);
            result[1] = mass * (result[1] * square + product[0] - product[2]);
            result[2] = mass * (result[2] * square + product[1] + product[2]);
            for (var s = 3; s < ns; s++)
            {
                result[s] = mass * (result[s] * square + product[nv - ns + s]);
            }

            Multiply(e.VectorMass, nv, local[ns..], result[ns..]);
            Multiply(e.CurlMass, e.Curls, local[ns..], total);
            for (int v = 0, curls = e.Curls; v < nv; v++)
            {
                result[ns + v] = stiffness * (result[ns + v] * square + (v < curls ? total[v] : Lanes.Zero)) + mass * product[v];
            }
        }

        foreach (var share in shares)
        {
            y[Unknowns[share.Column]] += result[share.Function] * share.Weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(double kSquared, Span<double> matrix)
    {
        var (size, count) = (Functions, Unknowns.Length);
        var rented = ArrayPool<double>.Shared.Rent(size * (size + 2 * count));
        rented.AsSpan(0, size * (size + count)).Clear();
        matrix[..(count * count)].Clear();
        fixed (double* local = rented, whole = matrix)
        {
            double* half = local + size * size, turned = half + size * count;
            FillLocal(kSquared, local, size);
            foreach (var share in shares)
            {
                Vectors.Add(half + share.Column * size, share.Weight, local + share.Function * size, size);
            }

            for (var j = 0; j < count; j++)
            {
                for (var i = 0; i < size; i++)
                {
                    turned[i * count + j] = half[j * size + i];
                }
            }

            foreach (var share in shares)
            {
                Vectors.Add(whole + share.Column * count, share.Weight, turned + share.Function * count, count);
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void FillLocal(double kSquared, double* local, int size)
    {
        var (ns, nv, nc, square) = (Element.Scalars, Element.Vectors, Element.Curls, Kappa * Kappa);
        fixed (double* scalarMass = Element.ScalarMass, stiffness = Element.Stiffness, vectorMass = Element.VectorMass, curlMass = Element.CurlMass, mixed = Element.Mixed)
        {
            for (var s = 0; s < ns; s++)
            {
                Vectors.Add(local + s * size, Kappa == 0 ? 1 : -kSquared, stiffness + s * ns, ns);
                Vectors.Add(local + s * size, Kappa == 0 ? -kSquared : -kSquared * square, scalarMass + s * ns, ns);
                for (var v = 0; v < size - ns; v++)
                {
                    local[s * size + ns + v] = local[(ns + v) * size + s] = -kSquared * mixed[s * nv + v];
                }
            }

            for (var v = 0; v < size - ns; v++)
            {
                Vectors.Add(local + (ns + v) * size + ns, square - kSquared, vectorMass + v * nv, nv);
                Vectors.Add(local + (ns + v) * size + ns, 1, curlMass + v * nc, v < nc ? nc : 0);
            }
        }
    }
}
