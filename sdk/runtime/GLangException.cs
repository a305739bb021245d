namespace GLang.Runtime;

/// <summary>What <c>fail</c> throws, and each check that the language makes at run time.</summary>
public sealed class GLangException(string message) : Exception(message);
