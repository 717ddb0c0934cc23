namespace Rowcast.Writing.Latex;

/// <summary>
/// The TeX that keeps a character from vanishing when the document's font lacks it. It lasts only as long as the table.
/// </summary>
internal static class UnicodeSupport
{
    /// <summary>
    /// luaotfload's own fallback loads every font at every size, fails if one is absent, and drops what none of them
    /// has. This loads a font when a character first needs it. The Lua has no percent sign, hash, tilde or backslash,
    /// which TeX would act on.
    /// </summary>
    public const string Start = $$$"""
        % A character that the font lacks comes from a Noto font under lualatex, or else prints as a mark.
        \expandafter\def\csname UTFviii@undefined@err\endcsname#1{{{{TexEscaper.Mark}}}}
        \ifdefined\directlua\directlua{
          local scripts = {
            {0x530, 0x58F, 'Serif Armenian', 'armn'}, {0x590, 0x5FF, 'Serif Hebrew', 'hebr'}, {0x600, 0x77F, 'Naskh Arabic', 'arab'},
            {0x900, 0x97F, 'Serif Devanagari', 'dev2'}, {0x980, 0x9FF, 'Serif Bengali', 'bng2'}, {0xB80, 0xBFF, 'Serif Tamil', 'tml2'},
            {0xE00, 0xE7F, 'Serif Thai', 'thai'}, {0x10A0, 0x10FF, 'Serif Georgian', 'geor'}, {0x1200, 0x139F, 'Serif Ethiopic', 'ethi'},
            {0, 0xFFFF, 'Serif'}, {0x2190, 0x1FFFF, 'Sans Symbols'}, {0x2190, 0x1FFFF, 'Sans Symbols2'}, {0x2000, 0x1FFFF, 'Sans Math'},
            {0x1100, 0x3FFFF, 'Serif CJK SC'}}
          local loaded, lacking = {}, {}
          local function has(id, char) local f = id and font.getfont(id) return f and f.characters[char] end
          local function fallback(id, char)
            local base = font.getfont(id)
            for _, s in ipairs(scripts) do
              if char >= s[1] and char <= s[2] and not lacking[s] then
                local name = 'name:Noto ' .. s[3] .. (base.name:find('bold') and '/B' or '') .. ':mode=harf;script=' .. (s[4] or 'dflt')
                local key = name .. base.size
                if not loaded[key] then
                  local f = luaotfload.define_font(name, base.size)
                  loaded[key], lacking[s] = type(f) == 'table' and font.define(f) or f, not f
                end
                if has(loaded[key], char) then return loaded[key] end
              end
            end
          end
          local function leftwards(c) return c >= 0x590 and c < 0x660 or c > 0x66C and c < 0x6F0 or c > 0x6F9 and c < 0x780 end
          luatexbase.add_to_callback('pre_shaping_filter', function(head)
            local first, last
            local function turn()
              if not first then return end
              local open, close = node.new('dir'), node.new('dir')
              open.dir, close.dir = '+TRT', '-TRT'
              head = node.insert_before(head, first, open)
              node.insert_after(head, last, close)
              first = nil
            end
            for n, char, id in node.traverse_glyph(head) do
              if char > 127 and font.getfont(id) and not has(id, char) then
                local other = fallback(id, char)
                if not other then
                  texio.write_nl('Missing character: no font has U+' .. string.format(string.char(37) .. '04X', char))
                  other = fallback(id, 0xFFFD)
                  n.char = other and 0xFFFD or 63
                end
                n.font = other or id
              end
              if leftwards(char) then first, last = first or n, n elseif char > 47 then turn() end
            end
            turn()
            return head
          end, 'rowcast')}\fi

        """;

    public const string End = """
        \ifdefined\directlua\directlua{luatexbase.remove_from_callback('pre_shaping_filter', 'rowcast')}\fi

        """;
}
