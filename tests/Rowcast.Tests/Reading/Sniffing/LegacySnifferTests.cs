using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Tests.Reading.Sniffing;

public sealed class LegacySnifferTests
{
    private static readonly Encoding Western = EncodingNames.Find("windows-1252")!;

    [Theory]
    [InlineData("windows-1252 cp850 macroman", "Müller Köln Straße Jürgen Düsseldorf Gärtner")]
    [InlineData("windows-1252 cp850 macroman", "Hélène Besançon Orléans François Nîmes Angoulême")]
    [InlineData("windows-1252", "Málaga Cádiz Jaén José Pérez Hernández Sánchez Álvarez Inés Andrés")]
    [InlineData("windows-1252", "Málaga Muñoz José Córdoba León Ibáñez")]
    [InlineData("windows-1252", "João Conceição Brasília Belém Gonçalves Antônio")]
    [InlineData("windows-1252", "Århus Søren Tromsø Malmö Næstved Jyväskylä")]
    [InlineData("windows-1250", "Łódź Kraków Gdańsk Wałęsa Poznań Białystok")]
    [InlineData("windows-1250", "Dvořák Plzeň Jiří Třebíč Kroměříž Šťastný")]
    [InlineData("windows-1250", "Gödöllő Győr Ernő Mezőkövesd Szűcs Pécs")]
    [InlineData("windows-1254", "İstanbul Şahin Yılmaz Eskişehir Muğla Çağrı")]
    [InlineData("windows-1251 koi8-r cp866", "Иван Москва Ольга Тверь Пётр Казань")]
    [InlineData("windows-1251 koi8-r cp866", "хлеб молоко сыр яблоки чай сахар")]
    [InlineData("windows-1251 koi8-r cp866", "ИВАНОВ ПЕТРОВА СМИРНОВ ОМСК САМАРА ПЕРМЬ")]
    [InlineData("windows-1251", "Київ Львів Олексій Харків Євген Запоріжжя")]
    [InlineData("windows-1253", "Αθήνα Γιώργος Πάτρα Μαρία Λάρισα Νίκος")]
    [InlineData("shift_jis euc-jp", "東京 大阪 京都 山田 鈴木 名古屋")]
    [InlineData("shift_jis euc-jp", "りんご バナナ みかん 牛乳 お茶 醤油")]
    [InlineData("shift_jis", "ﾔﾏﾀﾞ ｽｽﾞｷ ﾀﾅｶ ｻﾄｳ ﾄｳｷｮｳ ｵｵｻｶ")]
    [InlineData("gb18030", "北京 上海 广州 张伟 王芳 哈尔滨")]
    [InlineData("gb18030", "牛奶 面包 鸡蛋 香蕉 大米 咖啡")]
    [InlineData("big5", "台北 高雄 新竹 陳怡君 林志明 嘉義")]
    [InlineData("euc-kr", "서울 부산 대구 김민준 이서연 인천")]
    public void A_column_of_words_is_recognised_at_every_length(string encodings, string column)
    {
        string[] words = column.Split(' ');
        foreach (string name in encodings.Split(' '))
        {
            foreach (int rows in (int[])[3, 10, 1000])
            {
                string table = string.Concat(Enumerable.Range(0, rows).Select(row => $"{row},{words[row % words.Length]},12.50\r\n"));
                Assert.Equal((name, rows), (Guess(EncodingNames.Find(name)!.GetBytes(table)), rows));
            }
        }
    }

    [Theory]
    [InlineData("windows-1250 iso-8859-2", "Wiśniewski Łódź|Dąbrowski Kraków|książka śruba")]
    [InlineData("windows-1250 iso-8859-2", "Tomáš Němec|Růžena Lukáš mléko|Beneš Kučera")]
    [InlineData("windows-1250 iso-8859-2", "Košice Trenčín|Ľubomír Piešťany")]
    [InlineData("windows-1250 iso-8859-2", "Győr Pécs|Gábor műanyag Tünde|Szőke Gödöllő")]
    [InlineData("windows-1250 iso-8859-2", "Babić Požega|Anđela|Šibenik Čakovec")]
    [InlineData("windows-1250 iso-8859-2", "Brăila Stănescu|Timişoara Galaţi")]
    [InlineData("windows-1254", "Yılmaz Ayşe|Doğan Muğla")]
    [InlineData("windows-1257", "Klaipėda Rūta Balčiūnas|Rīga Liepāja|Bērziņš")]
    [InlineData("windows-1252", "Hélène Sète|Søren Køge|Næstved|Fagerø Sæther|Færøerne|Vitória Maitê|Muñoz|Simões|Forlì|Cantù|Guðrún|Tõnu Võru|één")]
    [InlineData("windows-1252", "Liège Tromsø Peña|goût|Jomfruøer")]
    public void A_few_names_tell_the_Latin_code_pages_apart(string encodings, string rows)
    {
        foreach (Encoding encoding in encodings.Split(' ').Select(name => EncodingNames.Find(name)!))
        {
            Assert.All(
                rows.Split('|').Select(row => $"1;{row};2\r\n"),
                row => Assert.Equal(row, LegacySniffer.Guess(encoding.GetBytes(row))?.GetString(encoding.GetBytes(row))));
        }
    }

    [Fact]
    public void Thin_evidence_means_Windows_1252() => Assert.All(
        "café|£|€|£5|5€|12,50 €|it’s|“yes”|‘a’|a – b|1990–95|20°C|m²|½|µg|© Acme|Acme®|wait…|1\u00A0200|à|É|Ø|Zoë|naïve|Åsa|SÃO|Nº|¿Qué?|Škoda|cœur"
            .Split('|').Concat(["„Fuß“", "“CAFÉ”", "Þórður", "•", "×", "§ 4", "¥100", "±2", "—", "Größe", "AÇÃO", "été", "O´Neil", "5‰"]),
        cell => Assert.Equal("windows-1252", Guess(Western.GetBytes($"1,{cell},2\n"))));

    [Theory]
    [InlineData("Zürich,Orléans", "Málaga")]
    [InlineData("Zürich", "it’s £5 in Málaga")]
    [InlineData("Łódź", "café")]
    [InlineData("Москва", "€")]
    [InlineData("東京", "Köln")]
    [InlineData("😀", "“so”")]
    public void UTF8_with_stray_bytes_is_UTF8(string valid, string stray) =>
        Assert.Null(Guess([.. Encoding.UTF8.GetBytes($"1,{valid}\n"), .. Western.GetBytes($"2,{stray}\n")]));

    [Fact]
    public void UTF8_may_be_cut_anywhere()
    {
        byte[] text = Encoding.UTF8.GetBytes("é,東京,😀\n");
        Assert.All(Enumerable.Range(0, text.Length + 1), length => Assert.Null(Guess(text[..length])));
    }

    [Theory]
    [InlineData("shift_jis")]
    [InlineData("gb18030")]
    [InlineData("big5")]
    public void A_double_byte_character_may_be_cut(string name) =>
        Assert.Equal(name, Guess(EncodingNames.Find(name)!.GetBytes("1,北京\n2,上海\n3,天津")[..^1]));

    private static string? Guess(byte[] window) => LegacySniffer.Guess(window) is { } encoding ? EncodingNames.Of(encoding) : null;
}
