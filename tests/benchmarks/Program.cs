using GLang.Benchmarks;

var components = 1000;
if (args.Length > 1 || (args is [var size] && (!int.TryParse(size, out components) || components < 1)))
{
    Console.Error.WriteLine("usage: dotnet run -c Release --project tests/benchmarks [-- COMPONENTS]");
    return 2;
}

using var toolchain = new PackedToolchain();
BuildTimes.Print(toolchain, components);
return 0;
