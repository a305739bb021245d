namespace GLang.Runtime;

/// <summary>Marks a GLang object that extends <see cref="IFormattable"/>, whose text is still that of its <c>toString</c>.</summary>
public interface IOwnText;
