// How locales write numbers: the LC_NUMERIC category, as Debian 12 has it for glibc.

export interface Numerals {
  /** One ASCII character. */
  readonly point: string;
  /** One character, or none. */
  readonly separator: string;
  /** The sizes of the groups of digits, from the right. The last repeats. */
  readonly grouping: readonly number[];
}

export const PLAIN_NUMERALS: Numerals = { point: '.', separator: '', grouping: [] };

const [NARROW_SPACE, APOSTROPHE] = ['\u202f', '\u2019'];

const COMMON: readonly [point: string, separator: string, grouping: number[], locales: string][] = [
  [
    '.',
    ',',
    [3, 3],
    'af_ZA cy_GB en_AU en_CA en_GB en_IE en_IL en_NG en_NZ en_US en_ZA es_US ga_IE he_IL hy_AM ko_KR sw_KE ur_PK',
  ],
  ['.', ',', [3], 'ar_AE ar_EG ar_MA en_HK en_PH en_SG fa_IR hi_IN ja_JP ms_MY mt_MT th_TH zh_CN zh_HK zh_SG zh_TW'],
  ['.', ',', [3, 2], 'bn_BD bn_IN en_IN ml_IN ta_IN te_IN'],
  ['.', APOSTROPHE, [3, 3], 'de_CH de_LI fr_CH it_CH'],
  ['.', NARROW_SPACE, [3, 3], 'es_MX'],
  [
    ',',
    '.',
    [3, 3],
    'az_AZ be_BY ca_ES da_DK de_AT de_BE de_DE de_LU en_DK es_AR es_CL es_CO es_ES es_PE es_UY es_VE eu_ES fr_BE',
  ],
  [',', '.', [3, 3], 'hr_HR hu_HU id_ID is_IS it_IT ka_GE lt_LT nl_BE nl_NL pt_BR ro_RO ru_UA tr_TR vi_VN'],
  [',', '.', [3], 'sq_AL'],
  [',', '.', [], 'el_CY el_GR sl_SI'],
  [',', NARROW_SPACE, [3], 'fr_CA fr_FR pl_PL'],
  [',', NARROW_SPACE, [3, 3], 'cs_CZ et_EE fi_FI fr_LU kk_KZ lv_LV mk_MK nb_NO nn_NO ru_RU sk_SK sv_FI sv_SE uk_UA'],
  [',', '', [3, 3], 'bg_BG'],
  [',', '', [], 'bs_BA gl_ES pt_PT sr_RS'],
];

/** A locale that is not listed writes numbers as "C" does. */
export function numeralsOf(locale: string): Numerals {
  const row = COMMON.find(([, , , locales]) => locales.split(' ').includes(locale.split('.')[0]));
  return row ? { point: row[0], separator: row[1], grouping: row[2] } : PLAIN_NUMERALS;
}

/** "1234567" as "1.234.567". */
export function groupDigits(digits: string, { separator, grouping }: Numerals): string {
  const groups: string[] = [];
  for (let end = digits.length; end > 0;) {
    const size = grouping[Math.min(groups.length, grouping.length - 1)] ?? end;
    groups.push(digits.slice(Math.max(end - size, 0), end));
    end -= size;
  }
  return groups.reverse().join(separator);
}
