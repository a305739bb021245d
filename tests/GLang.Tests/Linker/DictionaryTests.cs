using System.Reflection;
using System.Reflection.Emit;

namespace GLang.Tests.Linker;

/// <summary>The techniques of Augustsson's paper, each as it shows in the IL of a Debug link.</summary>
public sealed class DictionaryTests
{
    private const string Monoids = """
        typeclass Semigroup[T]  join(a: T, b: T): T  end
        typeclass Monoid[T] extends { Semigroup[T] }
          empty(): T
          thrice(a: T): T = join(a, join(a, a))
        end
        instance Semigroup[Int]  join(a: Int, b: Int): Int = a + b  end
        instance Monoid[Int]  empty(): Int = 0  end
        value object Twin[T](a: T, b: T) end
        instance [T] Semigroup[Twin[T]] where Semigroup[T]
          join(x: Twin[T], y: Twin[T]): Twin[T] = Twin(join(x.a, y.a), join(x.b, y.b))
        end
        double[T](x: T): T where Semigroup[T] = join(x, x)
        total[T](x: T): T where Monoid[T] = join(double(x), empty[T]())

        """;

    [Fact]
    public void A_dictionary_is_built_once_even_if_it_has_a_context()
    {
        var program = Disassembly.Of(Monoids + "run(): () = println(double(Twin(1, 2)))", optimize: false, "Twin(2, 4)");
        var calls = Disassembly.Calls(program.One("run")).Where(callee => callee.Name == "Get").ToList();
        var inner = calls[0].Invoke(null, null);

        Assert.False(
            Disassembly.Read(program.One("run")).Exists(step => step.Code == OpCodes.Newobj && !step.Operand!.DeclaringType!.IsValueType)
        );
        Assert.Same(inner, calls[0].Invoke(null, null));
        Assert.Same(calls[1].Invoke(null, [inner]), calls[1].Invoke(null, [inner]));
    }

    [Fact]
    public void A_method_takes_all_of_its_arguments_in_one_call()
    {
        var program = Disassembly.Of(Monoids + "run(): () = println(double(2))", optimize: false, "4");

        Assert.Equal(2, Assert.Single(Disassembly.Calls(program.One("double"))).GetParameters().Length);
    }

    [Fact]
    public void A_dictionary_serves_its_superclasses_as_it_stands()
    {
        var program = Disassembly.Of(Monoids + "run(): () = println(total(2))", optimize: false, "4");

        Assert.Equal(["double", "empty", "join"], Disassembly.Calls(program.One("total")).Select(callee => callee.Name.Split('$')[0]));
        Assert.False(Disassembly.Has(program.One("total"), OpCodes.Ldfld));
    }

    [Fact]
    public void A_literal_is_converted_once()
    {
        const string Source = """
            object Money(cents: Int) end
            instance Num[Money]
              operator +(a: Money, b: Money): Money = Money(a.cents + b.cents)
              operator -(a: Money, b: Money): Money = a
              operator *(a: Money, b: Money): Money = a
              operator /(a: Money, b: Money): Money = a
              operator -(a: Money): Money = a
              fromInt(n: Int): Money = Money(100 * n)
            end
            seven[T](like: T): T where Num[T] = 7
            run(): () = println($"{seven(Money(0))} {System.Object.ReferenceEquals(seven(Money(0)), seven(Money(1)))} {seven(0.5)}")
            """;

        var program = Disassembly.Of(Source, optimize: false, "Money(700) true 7.0");

        Assert.False(Disassembly.Has(program.One("seven"), OpCodes.Callvirt));
    }

    [Fact]
    public void A_known_dictionary_folds_to_a_direct_call()
    {
        var program = Disassembly.Of(Monoids + "four(): Int = join(2, 2)\nrun(): () = println(four())", optimize: false, "4");

        program.AssertDirect(program.One("four"));
    }

    [Theory]
    [InlineData("specialize total[Int]\nresult(): Int = total(2)", "4")]
    [InlineData("specialize Semigroup[Twin[Int]]\nresult(): Twin[Int] = join(Twin(1, 2), Twin(3, 4))", "Twin(4, 6)")]
    [InlineData("specialize Monoid[Int]\nresult(): Int = thrice(2)", "6")]
    public void Specialize_removes_dictionaries_in_Debug(string definitions, string printed)
    {
        var program = Disassembly.Of($"{Monoids}{definitions}\nrun(): () = println(result())", optimize: false, printed);

        program.AssertDirect(program.One("result"));
    }

    [Fact]
    public void Types_that_the_CLR_cannot_tell_apart_keep_their_own_instances()
    {
        const string Source = """
            typeclass Named[T]  name(x: T): String  end
            instance Named[Any]  name(x: Any): String = "any"  end
            instance Named[Dynamic]  name(x: Dynamic): String = "dynamic"  end
            instance [T] Named[Option[T]] where Named[T]
              name(x: Option[T]): String = match x case Some(y) => "some " + name[T](y); case None => "none" end
            end
            outer[T](x: Option[T]): String where Named[Option[T]] = name(x)
            wrap[T](x: T): String where Named[T] = outer[T](Some[T](x))
            run(): () = println($"{wrap[Any](1)}, {wrap[Dynamic](1)}, {wrap[Any](1)}")
            """;

        Assert.Equal(["some any, some dynamic, some any"], Harness.Glang.Prints(Source));
    }

    [Fact]
    public void A_value_object_is_a_struct_with_its_fields_unboxed()
    {
        var program = Disassembly.Of(Monoids + "run(): () = println(Twin(1.5, 2.5) == Twin(1.5, 2.5))", optimize: false, "true");
        var twin = program.Types.Single(type => type.Name == "Twin`1").MakeGenericType(typeof(double));

        Assert.True(twin.IsValueType);
        Assert.Equal(
            [typeof(double), typeof(double)],
            twin.GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => field.FieldType)
        );
    }
}
