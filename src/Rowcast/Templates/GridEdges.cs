namespace Rowcast.Templates;

/// <summary>
/// Where the borders of a document's table lie. Rows whose borders miss by a hair make very thin columns.
/// </summary>
internal static class GridEdges
{
    /// <summary>From the columns' widths. If one is unknown, so are all.</summary>
    public static double[] Of(IEnumerable<double> widths)
    {
        List<double> edges = [0];
        foreach (double width in widths)
        {
            edges.Add(edges[^1] + width);
        }

        return edges.Zip(edges.Skip(1)).All(edge => edge.Second > edge.First) ? [.. edges] : [0];
    }

    /// <summary>Columns past those that are known count as one unit wide.</summary>
    public static (double Left, double Right) ExtentOf(double[] edges, int column, int span)
    {
        return (EdgeAt(column), EdgeAt(column + span));

        double EdgeAt(int index) => index < edges.Length ? edges[index] : edges[^1] + index - edges.Length + 1;
    }
}
