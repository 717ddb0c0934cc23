namespace Rowcast.Reading.Sniffing;

/// <summary>
/// Judges an accented Latin letter by those beside it. That separates the letters that share a byte in different code
/// pages, such as è and č, ñ and ń, ø and ř, õ and ő, þ and ş, or â and ā.
/// </summary>
internal static class Neighbours
{
    private const char NoLetter = '_';

    /// <summary>
    /// The surprise of an ordinary neighbour. It is taken off, so that other scripts stay on the same scale.
    /// </summary>
    private const double Ordinary = 3.6;

    private const double Unlisted = 9;

    /// <summary>
    /// Each letter, those that come before it and those that come after it, commonest first, over the languages that
    /// have it. The ranks were counted in the translated messages of Debian's programs and in model-written lists of
    /// names and towns.
    /// </summary>
    private static readonly Dictionary<char, string[]> ByLetter = ((string[])
    [
        "à trlim_npdfcvsb _rntlcqgfsmèpx", "á rvtnmlz_skjdhbgpfciuřečžš _nslrtvkcgmzdbjfšhačřpžñľ",
        "â ptrmicghnlv_fszdăçuţ ntrcmilboşţg", "ã çsrhilmopvbcdjtn oe_p",
        "ā tnrkpjml_dvgsbšuazcļņži r_stdjmlkncbšvpgia", "ă tczrlnţmdspbfvguşh _rltmucinţsdzşpg",
        "ä tvmläjkrpsnh_fgibwzed rn_lätisghmkypvdcejfux", "å r_hlmgvptknesbfd rnl_sdtkbegpvfm",
        "ą jimnłstlzdkbw_rżgcš _cksdgzžżtbćjprłl", "ć iaeuśo_yrąšpęm _eiauon",
        "č ioa_uešnlrvjáúídzľě iena_kuíroljtáv", "ç an_ielrıpcuotk ãaõo_eiıúlöum",
        "ď _aeužviotrě ua_otž", "è rnlistfm_dhpcoguyàüvb _srntvgmcldìqip",
        "é rntdlsm_hvkpguficzbyjaxoé _sretcmnlvpghdbkfaziqoé", "ê rtnplmvdugc_iozbfshj snmt_avcqldzgru",
        "ē rtlvmpzcsdbjnšķģ_hņ tjrsl_škmzgdnpļģc", "ė nltdrkmvgpžsbšz _sjdžtlnmkpgrv",
        "ë oaueirngtl lns_erumt", "ě ntdmvbp nk_řjrlctsmčdžzšh",
        "ę itzrjknlłbwpdgmshv _scptdkzćbśgł", "ğ aeıuoiüö iılu_raeümd",
        "ģ uei_ēožagpr iēeaī", "ì dlsrtvcnm _",
        "í nrtlscvučř_pdmbfjzšaežhkgi _satncmvdklrgpðfžčzhoxřňbe", "î _aoencihrtl ntm_rlcjş",
        "ī tldrzvnsc_mpšbžaķ tgmbdvjksš_cpnr", "ï auoei smtdcnbu_leqfxarwgk",
        "į _nltejrkdpsšžg _rvdstkjpgmžeė", "ķ _šroiēņektzā ieēauī_o",
        "ľ eo_akáhdusvž _aunúčoksvb", "ļ kaetiēu_āopī aiuāūo_ņēšvknrī",
        "ń aeoiuyó _scbk", "ñ aieouáóúí aoeóiíéáu",
        "ň eažoíldvtuj_árľisz oa_utk", "ņ iaezotļldkāš šaeuoāiējrķ",
        "ò rlmtdn_uivbcps _nsrlgpdmcftx", "ó irtjlþmkd_scbnzgpłwheñf _nrlwtpdsłkgjziðmbcfźñvż",
        "ô trvcnkpdmhlb ltn_žmšvsrdzi", "õ vçt_mlspkjõnrai einltrhpuõdgbsjm",
        "ö r_tjkflsgmyöhnpdbvzwiç rlksn_tmzdßövpghfjbyðci", "ő ztlkdsyrbngfpmv _rkszltvdhbfjnpie",
        "ř p_áětkodeiíuhvayz eíi_áoau", "ś o_aeyijędu clćnrwmk_p",
        "š i_eaoruņkjázēnlúpāvīôgyšt iatke_čnoťuívrsplyķmdājášē", "ş eia_ıuocămyrün tiae_lıuoămksvüc",
        "ť ašiseúäu_zíěyol _aou", "ţ aincueă_rlpboţ iaă_euţ",
        "ù istfglnord _", "ú n_trjsmbapzdlľgçkhevyic s_lncrtbmčjkšñavdpfizťgh",
        "û osrhbdmflan tsrnlc_m", "ū rjtlikbs_gšļdvm rntkdmslvzšcž_",
        "ü _rltsfgknmüdwjhzyqpb srlbhnmctükgefp_zşyd", "ů rtnvdkplmzsčjchřbg ž_lrmsvzhjbc",
        "ű ymfzdhtrngsj_v s_tcakvzrjnebimfl", "ų itmrnjkldsvbgšpz _js",
        "ý nvslktrdmhbþp _crmvntsžplšbzjðk", "ź dóo_aeutąęri _ndrwlaćmi",
        "ż aoue_yąlmódię yane_kąbsoldu", "ž oa_ueridėůímąyáôýln iea_nuydlokíđėňábjrvts",
        "ß öoeiauä e_tikbgzlsr", "æ vrslbnmj_htfkgd rnstklbgv_fdðumicje",
        "ð riauíæóöegáoyý _uaismrfglnvjkb", "ø rtsljnbk_mfhpdgvuea r_nyekgdslmjvbtpfh",
        "þ _rfysntóemailgáð óeaijyráýíuvæéöú", "đ ea_ožnirudq euaid",
        "ı rldnsytkğşmbzcpçf_g _nlrkşğyzmçtscudpf", "ł as_eoóbdkgpwyzuictąę oa_ąuyóknebgęcds",
        "œ _bncsvm ui",
    ]).ToDictionary(entry => entry[0], entry => entry[2..].Split(' '));

    /// <summary>Takes lower-case letters, and a space for anything else.</summary>
    public static double Surprise(char before, char letter, char after) =>
        ByLetter.TryGetValue(letter, out string[]? sides)
            ? Surprise(sides[0], before) + Surprise(sides[1], after) - (2 * Ordinary)
            : 0;

    /// <summary>Zipf's law: a neighbour's share falls with its rank, and is larger the fewer there are.</summary>
    private static double Surprise(string ranked, char neighbour) =>
        ranked.IndexOf(neighbour == ' ' ? NoLetter : neighbour) is >= 0 and int rank
            ? Math.Log2((rank + 2) * Math.Log((ranked.Length + 1.5) / 1.5))
            : Unlisted;
}
