using System.Buffers;
using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>
/// Judges a double-byte reading. Each national standard puts its everyday characters in one range of codes.
/// </summary>
/// <param name="frequent">Characters that are especially frequent in names, addresses and business records.</param>
/// <param name="surpriseOfCode">The surprise of any other character, by its bytes.</param>
internal sealed class Ideographs(string frequent, Func<int, double> surpriseOfCode) : Script
{
    private const double Kana = 6.5, Frequent = 8.5, Punctuation = 10, Everyday = 13, Uncommon = 18, Rare = 23;

    private const string SharedHan =
        "一二三四五六七八九十百千上下中大小山川田本日月年人子女男名姓前市区町村州省京北南西海道河江湖島城都府部品商金数量号地所住番社会公司工行生学高" +
        "新平安和明文成天水火木林森石井原野松竹花光方正出入分用有不在是的了我他合同定理化物料目格单位代表全外内加利美英法德特斯拉里克布多巴立福清王李";

    private const string JapaneseHan = SharedHan +
        "東県阪神奈横浜古屋札幌岡広仙台沖縄愛知千葉埼玉佐藤鈴橋渡辺伊吉口斎太郎氏電話価額円個株式業務営時間備考連絡先担当者取引注発送国長崎宮沢谷久美";

    private const string SimplifiedHan = SharedHan +
        "张刘陈杨黄赵吴周徐孙马朱胡郭何罗郑梁伟芳娜敏静丽强军华建国东广深圳杭苏武汉重庆津宁阳县镇街路价额备注电话时间期编码类别称产业务销售订客户址" +
        "限科技食米面包肉鱼油酒菜衣车书器材设服费款收支总计库存状态完院医师室楼层" +
        "发为这个们来到说要就对于与开关系统尔亚兰尼门长苹果茶机";

    private const string TraditionalHan = SharedHan +
        "張劉陳楊黃趙吳周徐孫馬蔡許鄭謝郭洪志偉芳婷怡淑麗華建國東廣臺台灣雄桃園香港縣區鄉鎮街路價額備註電話時間期編號碼類別稱產業務銷售訂單客戶址" +
        "限科技食米麵包肉魚油酒菜衣車書器材設服費款收支總計庫存狀態完院醫師室樓層" +
        "發為這個們來到說要就對於與開關系統爾亞蘭尼門長數學會蘋果茶機";

    private const string Hangul =
        "가각간감강개거건경계고공과관광교구국군권규그금기길김나날남내노는니다단담당대도동드들등라란래량러레로록루류르를름리린마만매명모목무문물미민" +
        "바박반방배버번별보복본부북분비사산삼상생서석선설성세소송수숙순스승시식신아안야양어업에여역연영예오요용우운울원월위유윤은을음의이인일임입" +
        "갈네데메베볼브블샤슬알엘즈케테페피" +
        "자작장재전점정제조종주준중지진짜차창천철청최추출충카코크키타탄태터토통트파판평포표품프하학한할함합항해행현형호홍화황회희";

    public static readonly Ideographs ShiftJis = new(JapaneseHan, code => code switch
    {
        >= 0xA6 and <= 0xDF => 7,
        (>= 0x829F and <= 0x8396) or 0x815B => Kana,
        >= 0x8140 and <= 0x829A => Punctuation,
        >= 0x889F and <= 0x9872 => Everyday,
        >= 0x989F and <= 0xEAA4 => Uncommon,
        _ => Rare,
    });

    public static readonly Ideographs EucJp = new(JapaneseHan, code => code switch
    {
        (>= 0xA4A1 and <= 0xA5F6) or 0xA1BC => Kana,
        (>= 0xA1A1 and <= 0xA3FA) or (>= 0x8EA6 and <= 0x8EDF) => Punctuation,
        >= 0xB0A1 and <= 0xCFD3 => Everyday,
        >= 0xD0A1 and <= 0xF4A6 => Uncommon,
        _ => Rare,
    });

    public static readonly Ideographs Gb = new(SimplifiedHan, code => code switch
    {
        _ when (code & 0xFF) < 0xA1 => Rare,
        (>= 0xA1A1 and <= 0xA1FE) or (>= 0xA3A1 and <= 0xA3FE) => Punctuation,
        >= 0xB0A1 and <= 0xD7F9 => Everyday,
        >= 0xD8A1 and <= 0xF7FE => Uncommon,
        _ => Rare,
    });

    public static readonly Ideographs Big5 = new(TraditionalHan, code => code switch
    {
        >= 0xA140 and <= 0xA17E => Punctuation,
        >= 0xA440 and <= 0xC67E => Everyday + 0.5,
        >= 0xC940 and <= 0xF9D5 => Uncommon + 2,
        _ => Rare,
    });

    public static readonly Ideographs Korean = new(Hangul, code => code switch
    {
        _ when (code & 0xFF) < 0xA1 => Rare,
        >= 0xA1A1 and <= 0xA1FE => Punctuation,
        >= 0xB0A1 and <= 0xC8FE => Everyday + 2.5,
        _ => Rare,
    });

    private readonly SearchValues<char> _frequent = SearchValues.Create(frequent);

    public override double Surprise(string text, Encoding encoding)
    {
        double surprise = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i], before = At(text, i - 1), after = At(text, i + 1);
            if (char.IsAscii(c))
            {
                surprise += AsciiSurprise(c);
                continue;
            }

            surprise += c == '\uFFFD'
                ? Impossible
                : _frequent.Contains(c) ? Frequent : surpriseOfCode(Code(c, encoding));

            // An accent and the letter after it often make a valid character, but one that stands alone in a Latin
            // word.
            surprise += (char.IsAsciiLetter(before) ? 4 : 0) + (char.IsAsciiLetterLower(after) ? 4 : 0);
            surprise += char.IsAscii(before) && char.IsAscii(after) ? 4 : 0;
        }

        return surprise;
    }

    private static int Code(char c, Encoding encoding)
    {
        Span<byte> bytes = stackalloc byte[8];
        return encoding.GetBytes([c], bytes) switch
        {
            1 => bytes[0],
            2 => (bytes[0] << 8) | bytes[1],
            _ => 0,
        };
    }
}
