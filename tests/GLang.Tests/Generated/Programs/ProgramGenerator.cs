using System.Text.RegularExpressions;
using GLang.Interfaces;

namespace GLang.Tests.Generated.Programs;

/// <summary>
/// Writes a random well-typed program from the templates of <see cref="Kind"/>. In a template, <c>«U x:V»</c> is an expression of type U
/// that may use x, <c>‹U›</c> is the type itself, <c>$</c> is the wanted type, U and V are random ones, and <c>#</c> makes a name unique.
/// </summary>
internal sealed partial class ProgramGenerator(Random random)
{
    private const string Basics = """
        component Basics
          public trait Shape comprises { Circle, Square, Dot }
            sides(): Int = 0
            weigh(self, n: Int): Int = n
            describe(x: Any): String = "shape"
            private describe(x: Int): String = "counted shape"
          end
          public object Circle(r: Int) extends { Shape } describe(x: String): String = x end
          public value object Square(side: Int) extends { Shape } sides(): Int = 4; weigh(self, n: Int): Int = n * side end
          public object Dot extends { Shape } end
          public value object Vec(x: Int, y: Int) operator +(self, o: Vec): Vec = Vec(x + o.x, y + o.y) end
          public value object Box[X](item: X) map[Y](f: X -> Y): Box[Y] = Box(f(item)) end
          public trait Source[X] get(): X end
          public object Cell[X](held: X) extends { Source[X] } get(): X = held end
          public object Counter(start: Int) var now: Int = start end

          public meet(a: Shape, b: Shape): Int = 1
          public meet(a: Circle, b: Shape): Int = a.r
          meet(a: Circle, b: Square): Int = b.side
          public size(x: Any): Int = 0
          public size[X](x: List[X]): Int = x.length()
          size[X](x: Box[X]): Int = 1 + size(x.item)
          size(x: (Any, Any)): Int = do (a, b) = x; 2 + size(a) + size(b) end

          public open show(x: Any): String = "?"
          public open show[X](x: Box[X]): String = "box " + show(x.item)
          public open show(x: (Any, Any)): String = do (a, b) = x; show(a) + "," + show(b) end
          public showAll[X](xs: List[X]): String = xs.fold("", fn (text, x) => text + show(x))

          public typeclass Monoid[X] empty(): X; combine(a: X, b: X): X end
          public instance Monoid[Int] empty(): Int = 0; combine(a: Int, b: Int): Int = a + b end
          public instance Monoid[String] empty(): String = ""; combine(a: String, b: String): String = a + b end
          public instance Monoid[Vec] empty(): Vec = Vec(0, 0); combine(a: Vec, b: Vec): Vec = a + b end
          public total[X](xs: List[X]): X where Monoid[X] = xs.fold(empty[X](), combine)
          public square[X](x: X): X where Num[X] = x * x
          public same[X](a: X, b: X): Bool where Eq[X] = a == b
          public depth[X](x: X, n: Int): Int where Eq[X] = if n == 0 or x != x then 0 else 1 + depth([x], n - 1) end
          specialize square[Double]

          public mixin Scale = mix
            need rate: Int
            scaled(n: Int): Int = n * rate
            twice: Int -> Int = fn n => scaled(scaled(n))
          end

          var trail: Int = 0
          public note(n: Int): Int = do trail := trail * 31 + n; n end
          public notes(): Int = trail
          public even(n: Int, sum: Int): Int = if n <= 0 then sum else odd(n - 1, sum + 1) end
          odd(n: Int, sum: Int): Int = even(n - 1, sum * 2)
          public first[X](a: X, b: X): X = a
          public swap[X, Y](pair: (X, Y)): (Y, X) = do (a, b) = pair; (b, a) end
          public apply[X, Y](x: X, f: X -> Y): Y = f(x)
          public compose[X, Y, Z](f: X -> Y, g: Y -> Z): X -> Z = fn x => g(f(x))
          public dynamic(x: Any): Dynamic = x
        end

        """;

    private int names;
    private bool hasNumber;

    public string Program()
    {
        hasNumber = true;
        var (generic, method) = (Expression(RandomKind(2), 3, []), Expression(RandomKind(2), 2, []));
        hasNumber = false;
        var (value, local, last) = (Expression(RandomKind(2), 3, []), Expression(RandomKind(2), 3, []), Expression(RandomKind(2), 3, []));
        return Basics
            + $$"""
                component Middle
                  import Basics.{ ... }
                  show(x: Int): String = "int"
                  show[X](x: List[X]): String = "list " + showAll(x)
                  public generic[T](t: T): Any where Num[T] = {{generic}}
                  public object Holder(n: Int) method[T](t: T): Any where Num[T] = {{method}} end
                  public computed: Any = {{value}}
                end
                component Main
                  import Basics.{ ... }
                  import Middle.{ ... }
                  export Executable
                  show(x: Shape): String = "shape"
                  show(x: String): String = x
                  local() = {{local}}
                  run(): () = do
                    println(generic(3)); println(generic(0.5)); println(Holder(1).method(toBigInt(2))); println(computed); println(local())
                    println({{last}})
                    println(notes())
                  end
                end

                """;
    }

    [GeneratedRegex("«([^»]*)»|‹([^›]*)›")]
    private static partial Regex Hole();

    private Kind RandomKind(int depth) =>
        depth > 0 && random.Chance(35) ? random.Pick(Kind.Compound) with { A = RandomKind(depth - 1), B = RandomKind(depth - 1) }
        : hasNumber && random.Chance(20) ? Kind.Number
        : random.Pick(Kind.Simple);

    private string Expression(Kind wanted, int depth, Seq<(string Name, Kind Kind)> scope)
    {
        var variables = scope.Where(variable => variable.Kind.Text == wanted.Text).ToList();
        if (variables.Count > 0 && random.Chance(depth > 0 ? 30 : 85))
        {
            return random.Pick(variables).Name;
        }

        // A type's first maker needs only values of its parts, so it ends the recursion.
        var template = depth <= 0 ? wanted.Makers[0] : random.Pick(random.Chance(50) ? Kind.General : wanted.Makers);
        template = template == Kind.Downcast && wanted.IsErased ? wanted.Makers[0] : template;
        var (u, v) = (scope.IsEmpty || random.Chance(50) ? RandomKind(1) : random.Pick(scope).Kind, RandomKind(1));
        return Hole()
            .Replace(template.Replace("#", $"{names++}", StringComparison.Ordinal), hole => hole.Groups[1].Value.Split(' ') switch
                {
                    [""] => Find(hole.Groups[2].Value).Text,
                    ["n"] => $"{random.Next(10)}",
                    var words => Expression(
                        Find(words[0]),
                        depth - 1,
                        [.. scope, .. words[1..].Select(word => word.Split(':')).Select(parts => (parts[0], Find(parts[1])))]
                    ),
                });

        Kind Find(string name) =>
            name switch
            {
                "$" => wanted,
                "A" => wanted.A!,
                "B" => wanted.B!,
                "U" => u,
                "V" => v,
                "T" => Kind.Number,
                _ => Kind.Simple.First(kind => kind.Form == name),
            };
    }
}
