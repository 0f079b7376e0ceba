using System;
using System.Text;

namespace Enlsvg
{
    /// <summary>C's strings are UTF-8, which the marshaller of .NET Standard 2.0 lacks.</summary>
    internal static class Names
    {
        private static readonly UTF8Encoding Strict = new UTF8Encoding(false, true);

        internal static unsafe string Read(IntPtr start)
        {
            var text = (byte*)start;
            int length = 0;
            while (text[length] != 0)
                length++;
            return Encoding.UTF8.GetString(text, length);
        }

        internal static byte[] ToC(string name)
        {
            if (name.IndexOf('\0') >= 0)
                throw new ArgumentException("a name must not hold a NUL");
            return Strict.GetBytes(name + "\0");
        }
    }
}
