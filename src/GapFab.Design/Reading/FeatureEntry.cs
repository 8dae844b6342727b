namespace GapFab.Design;

/// <summary>A grid of copies, less those in <paramref name="Skip"/>. For a feature on a side, x runs along the side and y is height.</summary>
internal sealed record Repeat(int CountX, int CountY, Point2 Pitch, IReadOnlyList<(int I, int J)> Skip)
{
    public IEnumerable<(int I, int J)> Copies()
    {
        var skipped = Skip.Select(copy => copy.I * CountY + copy.J).ToHashSet();
        for (var i = 0; i < CountX; i++)
        {
            for (var j = 0; j < CountY; j++)
            {
                if (!skipped.Contains(i * CountY + j))
                {
                    yield return (i, j);
                }
            }
        }
    }

    public Feature Place(Feature first, int i, int j)
    {
        Point2 Moved(Point2 at) => new(Units.Snap(at.X + i * Pitch.X), Units.Snap(at.Y + j * Pitch.Y));
        return first switch
        {
            Boss boss => boss with { Footprint = boss.Footprint with { At = Moved(boss.Footprint.At) } },
            Pocket pocket => pocket with { Footprint = pocket.Footprint with { At = Moved(pocket.Footprint.At) } },
            Hole hole => hole with { At = Moved(hole.At) },
            Slot slot when Moved(new(slot.At, slot.Z)) is var to => slot with { At = to.X, Z = to.Y },
            SideHole hole when Moved(new(hole.At, hole.Z)) is var to => hole with { At = to.X, Z = to.Y },
            _ => throw new ArgumentOutOfRangeException(nameof(first)),
        };
    }
}

/// <summary>A feature with its repeat still rolled up, which is how <c>expand</c> writes it.</summary>
internal sealed record FeatureEntry(Feature First, Repeat? Repeat = null)
{
    public IEnumerable<Feature> Copies() => Repeat is null ? [First] : Repeat.Copies().Select(copy => Repeat.Place(First, copy.I, copy.J));
}
