namespace GLang.Compiler.Incremental;

/// <summary>
/// Keeps one mistake from giving many errors. A file that could depend on a broken one is left for a later build, and
/// the others are still checked. A file can reach an API only by spelling its name, so words are evidence enough.
/// </summary>
internal static class Quarantine
{
    /// <summary>The files that neither are broken nor mention, directly or through others, an API of one that is.</summary>
    public static Seq<ProjectFile> Survivors(Seq<ProjectFile> files, HashSet<ProjectFile> broken)
    {
        if (broken.Count == 0 || broken.Count == files.Count)
        {
            return broken.Count == 0 ? files : [];
        }

        var mentioners = IndexWords(files.Where(file => !broken.Contains(file)));
        HashSet<ProjectFile> doubtful = [.. broken];

        // The header of a broken file may be the very thing that failed to parse, so its name counts as well.
        Stack<string> names = new(
            broken.SelectMany(file => file.Units.Select(unit => unit.Name).Append(Path.GetFileNameWithoutExtension(file.Name)))
        );
        while (names.TryPop(out var name))
        {
            if (mentioners.Remove(name[(name.LastIndexOf('.') + 1)..], out var users))
            {
                foreach (var unit in users.Where(doubtful.Add).SelectMany(user => user.Units).Where(unit => unit.HasInterface))
                {
                    names.Push(unit.Name);
                }
            }
        }

        return files.Where(file => !doubtful.Contains(file)).ToSeq();
    }

    private static Dictionary<string, List<ProjectFile>> IndexWords(IEnumerable<ProjectFile> files)
    {
        Dictionary<string, List<ProjectFile>> index = [];
        var bySpan = index.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var file in files)
        {
            var text = file.Text;
            for (var start = 0; start < text.Length; start++)
            {
                var end = start;
                while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] == '_'))
                {
                    end++;
                }

                var word = text.AsSpan(start, end - start);
                if (!bySpan.TryGetValue(word, out var users))
                {
                    bySpan[word] = [file];
                }
                else if (users[^1] != file)
                {
                    users.Add(file);
                }

                start = end;
            }
        }

        return index;
    }
}
