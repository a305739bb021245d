namespace GLang.Tests.Incremental;

/// <summary>A program of five components. All of Rates' users but Main import it whole, and only Loans uses <c>interest</c>.</summary>
internal static class Bank
{
    public const string Everything = "Fees Loans Main Notices RateTable";

    public static (string Name, string Text)[] Files { get; } =
    [
        (
            "Rates.gl",
            """
            api Rates
              interest(amount: Int): Int
              fee(): Int
            end
            """
        ),
        (
            "RateTable.gl",
            """
            component RateTable
              export Rates
              interest(amount: Int): Int = amount / 10
              interest(amount: String): Int = 0
              fee(): Int = 3 // flat
              bonus(): Int = 1
            end
            """
        ),
        (
            "Loans.gl",
            """
            component Loans
              import Rates.{ ... }
              public owed(amount: Int): String = $"{amount} + {interest(amount)}"
            end
            """
        ),
        (
            "Fees.gl",
            """
            component Fees
              import Rates.{ ... }
              public yearly(): Int = 12 * fee()
            end
            """
        ),
        (
            "Notices.gl",
            """
            component Notices
              public greeting(): String = "hello"
            end
            """
        ),
        ("Main.gl", """run(): () = println($"{Notices.greeting()}: {Loans.owed(200)}, {Fees.yearly()}")"""),
    ];
}
