global using GLang.Compiler.Apis;
global using GLang.Compiler.Binding;
global using GLang.Compiler.Binding.Expressions;
global using GLang.Compiler.Binding.Symbols;
global using GLang.Compiler.Overloading;
global using GLang.Compiler.Syntax;
