using System.Globalization;

namespace GLang.Benchmarks;

/// <summary>
/// One program of any size, in GLang, C# and F#, for comparing build times. Each part is a component of 94 lines, with
/// a hierarchy, a multimethod, loops, and a value that calls three earlier parts.
/// </summary>
internal sealed class Corpus
{
    /// <summary>Stands once in each part, in a body.</summary>
    public const string EditMark = " // EDIT";

    private const int Modulus = 10007;
    private const int Steps = 7;

    private readonly List<Part> parts = [];

    public Corpus(int components)
    {
        var random = new Random(1);
        for (var index = 0; index < components; index++)
        {
            var constants = Enumerable.Range(0, Steps).Select(_ => random.Next(2, 98)).ToArray();
            parts.Add(new Part(index, constants, [.. Enumerable.Range(0, Math.Min(3, index)).Select(_ => parts[random.Next(index)])]));
        }
    }

    /// <summary>The one line that the program prints.</summary>
    public string Expected => parts[^1].Score(1).ToString(CultureInfo.InvariantCulture);

    public IEnumerable<(string Name, string Text)> GLang =>
        parts.Select(part => (part.Name + ".gl", InGLang(part))).Append(("Main.gl", $"run(): () = println({parts[^1].Name}.score(1))\n"));

    public IEnumerable<(string Name, string Text)> CSharp =>
        parts
            .Select(part => (part.Name + ".cs", InCSharp(part)))
            .Append(("Main.cs", $"System.Console.WriteLine({parts[^1].Name}.Score(1));\n"));

    /// <summary>In the order in which F# needs them.</summary>
    public IEnumerable<(string Name, string Text)> FSharp =>
        parts
            .Select(part => (part.Name + ".fs", InFSharp(part)))
            .Append(("Main.fs", $"module Main\nSystem.Console.WriteLine({parts[^1].Name}.score 1)\n"));

    private static string InGLang(Part part) =>
        $$"""
        component {{part.Name}}
          trait Node
            weight(): Int
          end
          object Leaf(size: Int) extends { Node }
            weight(): Int = size
          end
          object Pair(left: Int, right: Int) extends { Node }
            weight(): Int = left + right
          end
          object Wrap(inner: Node) extends { Node }
            weight(): Int = inner.weight() * 3
          end

          join(a: Node, b: Node): Int = a.weight() + b.weight()
          join(a: Leaf, b: Pair): Int = a.size * b.weight() % {{Modulus}}
          join(a: Wrap, b: Node): Int = a.weight() - 1
          join(a: Pair, b: Pair): Int = 7{{EditMark}}

          seed: Int = ({{part.SeedTerms("score")}}) % {{Modulus}}

        {{Lines(i => $"""
          step{i}(n: Int): Int = do
            var total = n
            for i in 1..4 do
              total := (if i % 2 == 0 then total * {part.Constants[i]} + i else total + {part.Constants[i]} end) % {Modulus}
            end
            total
          end

        """)}}
          public score(n0: Int): Int = do
        {{Lines(i => $"    n{i + 1} = step{i}(n{i})")}}
            leaf: Node = Leaf(n{{Steps}})
            pair: Node = Pair(n{{Steps}}, 2)
            wrap: Node = Wrap(leaf)
            first = join(leaf, pair) + join(wrap, leaf)
            second = join(leaf, wrap) + join(pair, pair)
            (first + second + seed) % {{Modulus}}
          end

        end {{part.Name}}

        """;

    private static string InCSharp(Part part) =>
        $$"""
        public static class {{part.Name}} {
            interface INode { int Weight(); }
            sealed class Leaf(int size) : INode { public readonly int Size = size; public int Weight() => Size; }
            sealed class Pair(int left, int right) : INode { public int Weight() => left + right; }
            sealed class Wrap(INode inner) : INode { public int Weight() => inner.Weight() * 3; }

            static int Join(INode x, INode y) => (x, y) switch {
                (Leaf a, Pair b) => a.Size * b.Weight() % {{Modulus}},
                (Wrap a, _) => a.Weight() - 1,
                (Pair, Pair) => 7{{EditMark}}
                , _ => x.Weight() + y.Weight(),
            };

            static readonly int Seed = ({{part.SeedTerms("Score")}}) % {{Modulus}};

        {{Lines(i => $$"""
            static int Step{{i}}(int n) {
                var total = n;
                for (var i = 1; i <= 4; i++) {
                    total = (i % 2 == 0 ? total * {{part.Constants[i]}} + i : total + {{part.Constants[i]}}) % {{Modulus}};
                }
                return total;
            }

        """)}}
            public static int Score(int n0) {
        {{Lines(i => $"        var n{i + 1} = Step{i}(n{i});")}}
                INode leaf = new Leaf(n{{Steps}});
                INode pair = new Pair(n{{Steps}}, 2);
                INode wrap = new Wrap(leaf);
                var first = Join(leaf, pair) + Join(wrap, leaf);
                var second = Join(leaf, wrap) + Join(pair, pair);
                return (first + second + Seed) % {{Modulus}};
            }
        }

        """;

    private static string InFSharp(Part part) =>
        $"""
        module {part.Name}

        type private INode =
            abstract Weight: unit -> int
        type private Leaf(size: int) =
            member _.Size = size
            interface INode with
                member _.Weight() = size
        type private Pair(left: int, right: int) =
            interface INode with
                member _.Weight() = left + right
        type private Wrap(inner: INode) =
            interface INode with
                member _.Weight() = inner.Weight() * 3

        let private join (x: INode) (y: INode) : int =
            match x, y with
            | (:? Leaf as a), (:? Pair) -> a.Size * y.Weight() % {Modulus}
            | (:? Wrap), _ -> x.Weight() - 1
            | (:? Pair), (:? Pair) -> 7{EditMark}
            | _ -> x.Weight() + y.Weight()

        let private seed = ({part.SeedTerms("score")}) % {Modulus}

        {Lines(i => $"""
        let private step{i} (n: int) : int =
            let mutable total = n
            for i in 1..4 do
                total <- (if i % 2 = 0 then total * {part.Constants[i]} + i else total + {part.Constants[i]}) % {Modulus}
            total

        """)}
        let score (n0: int) : int =
        {Lines(i => $"    let n{i + 1} = step{i} n{i}")}
            let leaf: INode = Leaf(n{Steps})
            let pair: INode = Pair(n{Steps}, 2)
            let wrap: INode = Wrap(leaf)
            let first = join leaf pair + join wrap leaf
            let second = join leaf wrap + join pair pair
            (first + second + seed) % {Modulus}

        """;

    private static string Lines(Func<int, string> forStep) => string.Join('\n', Enumerable.Range(0, Steps).Select(forStep));

    /// <summary>A component, and a model of what it computes.</summary>
    private sealed record Part(int Index, int[] Constants, Part[] Callees)
    {
        private readonly int seed = (Callees.Sum(callee => callee.Score(Index)) + 1) % Modulus;

        public string Name => $"Part{Index}";

        public string SeedTerms(string function) => string.Concat(Callees.Select(callee => $"{callee.Name}.{function}({Index}) + ")) + "1";

        public int Score(int argument)
        {
            var leaf = Constants.Aggregate(argument, (n, k) =>
                Enumerable.Range(1, 4).Aggregate(n, (total, i) => (i % 2 == 0 ? (total * k) + i : total + k) % Modulus)
            );
            var (pair, wrap) = (leaf + 2, leaf * 3);
            return ((leaf * pair % Modulus) + (wrap - 1) + (leaf + wrap) + 7 + seed) % Modulus;
        }
    }
}
