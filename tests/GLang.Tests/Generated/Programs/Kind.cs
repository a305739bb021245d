namespace GLang.Tests.Generated.Programs;

/// <summary>
/// A type of a generated program: its form, in which <c>A</c> and <c>B</c> stand for its parts, and the ways to make a value of exactly
/// that type.
/// </summary>
internal sealed record Kind(string Form, string[] Makers, Kind? A = null, Kind? B = null)
{
    public const string Downcast = "((«$» as Any) as ‹$›)";

    public static Kind Int { get; } =
        new(
            "Int",
            [
                "«n»",
                "note(«n»)",
                "(«Int» + «Int»)",
                "(«Int» * «Int» - «Int»)",
                "(«Int» % 7)",
                "«String».Length",
                "«Vec».x",
                "«Shape».sides()",
                "meet(«Shape», «Shape»)",
                "size(«Any»)",
                "size(«U»)",
                "weigh(«Shape», «Int»)",
                "total([«Int», «Int»])",
                "depth(«Int», 3)",
                "even(«Int» % 9, «Int»)",
                "[«U», «U»].length()",
                "System.Math.Max(«Int», «Int»)",
                "((«Dynamic» as Any) is Int).GetHashCode()",
                "match «Shape» case Circle(r#) => «Int r#:Int»; case s#: Square => s#.side; case Dot => «Int» end",
                "do var s# = 0; for i# in 1..3 do s# := s# + «Int i#:Int» end; s# end",
                "do var s# = 0; while s# < 2 and «Bool» do s# := s# + 1 end; s# end",
                "do fs# = [1, 2].map(fn i# => fn () => «Int i#:Int»); var s# = 0; for f# in fs# do s# := s# + f#() end; s# end",
                "close(Scale + mix rate = «Int» end).scaled(«Int»)",
                "close((Scale + mix rate = 2 end) freeze (rate) without (rate) + mix rate = «Int» end).twice(«Int»)",
                "do c# = Counter(«Int»); c#.now := c#.now + «Int»; c#.now end",
                "{ e#(n: Int): Int = if n < 1 then «Int» else o#(n - 1) end, o#(n: Int): Int = e#(n - 1) + meet(«Shape», Dot) }.e#(3)",
            ]
        );

    /// <summary>The type parameter of a function that has <c>where Num[T]</c> and a parameter <c>t: T</c>.</summary>
    public static Kind Number { get; } = new("T", ["t", "(«T» + «T»)", "(«T» * 2)", "(-«T»)", "square(«T»)", "fromInt[T](«Int»)"]);

    public static Kind[] Simple { get; } =
    [
        Int,
        new(
            "Bool",
            [
                "true",
                "false",
                "(«Int» < «Int»)",
                "(«Bool» and «Bool»)",
                "(«Bool» or «Bool»)",
                "(not «Bool»)",
                "(«Vec» == «Vec»)",
                "((«Int», «String») != («Int», «String»))",
                "same([«Int»], [«Int»])",
                "(«Any» is Shape)",
            ]
        ),
        new(
            "String",
            [
                "\"s«n»\"",
                "(«String» + «String»)",
                "toString(«U»)",
                "$\"<{ «U» }>\"",
                "show(«U»)",
                "show(«Any»)",
                "showAll([«U», «U»])",
                "total([«String»])",
                "show(«Dynamic»)",
                "«Shape».describe(«Any»)",
            ]
        ),
        new("Double", ["«n».5", "(«Double» * 2)", "(«Double» + «Double»)", "toDouble(«Int»)", "square(«Double»)"]),
        new("Long", ["toLong(«n»)", "(«Long» * 3000000000)", "square(«Long»)"]),
        new("BigInt", ["toBigInt(«n»)", "(«BigInt» - 1)", "max(«BigInt», «BigInt»)"]),
        new("()", ["()", "do «U»; () end", "if «Bool» then «()» end", "for i# in [«U»] do «() i#:U» end"]),
        new("Vec", ["Vec(«n», 1)", "Vec(«Int», «Int»)", "(«Vec» + «Vec»)", "total([«Vec», «Vec»])"]),
        new("Shape", ["(Dot as Shape)", "(Circle(«Int») as Shape)", "(Square(«Int») as Shape)"]),
        new("Any", ["(«n» as Any)", "(«U» as Any)"]),
        new(
            "Dynamic",
            [
                "dynamic(«n»)",
                "dynamic(«U»)",
                "(dynamic(«Int») + dynamic(«Int»))",
                "dynamic({ a = «U» }).a",
                "dynamic(«Shape»).sides()",
                "dynamic(fn (x#: ‹U›) => «V x#:U»)(«U»)",
            ]
        ),
    ];

    public static Kind[] Compound { get; } =
    [
        new("(‹A›, ‹B›)", ["(«A», «B»)", "swap((«B», «A»))"]),
        new(
            "List[‹A›]",
            [
                "[«A»]",
                "[«A», «A»]",
                "«$».prepend(«A»)",
                "(«$» + «$»).reverse()",
                "[«U»].map(fn x# => «A x#:U»)",
                "«$».filter(fn x# => «Bool x#:A»)",
            ]
        ),
        new("Option[‹A›]", ["(Some(«A») as ‹$›)", "(None[‹A›] as ‹$›)"]),
        new("Box[‹A›]", ["Box(«A»)", "Box(«U»).map(fn x# => «A x#:U»)"]),
        new(
            "((‹A›) -> ‹B›)",
            [
                "(fn (x#: ‹A›) => «B x#:A»)",
                "compose(fn (x#: ‹A›) => «U x#:A», fn (y#: ‹U›) => «B y#:U»)",
                "do f#(x#: ‹A›): ‹B› = «B x#:A»; f# end",
            ]
        ),
        new(
            "{ a: ‹A›, b: ‹B› }",
            ["({ a = «A», b = «B» } as ‹$›)", "((extend { a = «A» } by { b = «B» }) as ‹$›)", "(close(mix a = «A»; b = «B» end) as ‹$›)"]
        ),
    ];

    /// <summary>The forms that give a value of any type.</summary>
    public static string[] General { get; } =
    [
        "if «Bool» then «$» else «$» end",
        "do x# = «U»; «$ x#:U» end",
        "do x#: ‹U› = «U»; «V x#:U»; «$ x#:U» end",
        "do var x# = «$»; set#(): () = x# := «$ x#:$»; set#(); x# end",
        "do (x#, y#) = («U», «V»); «$ x#:U y#:V» end",
        "do f#(x#: ‹U›): ‹$› = «$ x#:U»; f#(«U») end",
        "do f#[X#](x#: X#, y#: ‹U›): (X#, ‹$›) = (x#, «$ y#:U»); (_, r#) = f#(«V», «U»); r# end",
        "do f#(x#: Any): ‹$› = «$»; f#(x#: Int): ‹$› = «$ x#:Int»; f#(«Any») end",
        "do loop#(n#: Int, x#: ‹$›): ‹$› = if n# == 0 then x# else loop#(n# - 1, «$ x#:$») end; loop#(2, «$») end",
        "do a# = Array[‹$›](2, fn i# => «$ i#:Int»); a#[1] := «$»; a#[«Int» & 1] end",
        "(fn (x#: ‹U›, y#: ‹V›) => «$ x#:U y#:V»)(«U», «V»)",
        "try «$» finally «()» end",
        "try if «Bool» then throw System.TimeoutException() end; «$» catch e#: System.TimeoutException => «$» end",
        "try first[‹$›](«$», throw System.TimeoutException()) catch e#: System.TimeoutException => «$» finally «()» end",
        "match («Int», «U») case (0, x#) => «$ x#:U»; case (n#, _) => «$ n#:Int» end",
        "match [«U»] case [] => «$»; case [x#, ...r#] => «$ x#:U» end",
        "match (Some(«U») as Option[‹U›]) case Some(x#) => «$ x#:U»; case None => «$» end",
        "match «Any» case n#: Int => «$ n#:Int»; case (s#: String, _) => «$ s#:String»; case _ => «$» end",
        "first(«$», «$»)",
        "apply(«U», fn x# => «$ x#:U»)",
        "[«U», «U»].fold(«$», fn (x#, y#) => «$ x#:$ y#:U»)",
        "Box(«$»).item",
        "(Cell(«$») as Source[‹$›]).get()",
        Downcast,
        "(dynamic(«$») as ‹$›)",
        "{ p# = «$ q#:U», q# = «U» }.p#",
        "{ p# = { f(x#: ‹U›): ‹$› = «$ x#:U q#:V» }, q# = «V», r# = p#.f(«U») }.r#",
        "({ p# = «$», q# = «U» } without (q#) rename (p# as r#)).r#",
        "close(mix need p#: ‹U›; f#(): ‹$› = «$ p#:U» end + mix p#: ‹U› = «U» end).f#()",
    ];

    /// <summary>Whether a type argument in it is erased, so that <see cref="Downcast"/> could not check it.</summary>
    public bool IsErased =>
        Form.Contains('[', StringComparison.Ordinal) && A!.Text is var argument
            ? argument.Contains("Dynamic", StringComparison.Ordinal) || argument.Contains('{', StringComparison.Ordinal)
            : A?.IsErased == true || B?.IsErased == true;

    public string Text => Form.Replace("‹A›", A?.Text, StringComparison.Ordinal).Replace("‹B›", B?.Text, StringComparison.Ordinal);
}
