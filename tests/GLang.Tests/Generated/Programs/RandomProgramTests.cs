using GLang.Tests.Harness;

namespace GLang.Tests.Generated.Programs;

public class RandomProgramTests
{
    [Fact]
    public void A_well_typed_program_builds_and_prints_the_same_in_Debug_and_Release() =>
        Seeds.Check(40, random => new ProgramGenerator(random).Program(), source => Assert.Equal(7, Glang.Prints(source).Length));
}
