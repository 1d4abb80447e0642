// The ASCII that glibc writes for a character that its locale lacks, as observed by writing every
// code point to a wide stream in the "C" locale.

export const LONGEST_TRANSLITERATION = 7;

/** From each code point on, the transliterations of consecutive characters. */
const RUNS: Readonly<Record<number, string>> = {
  0xa0: ' ',
  0xa9: '(C)¦?¦<<¦?¦-¦(R)¦?¦?¦?¦?¦?¦?¦u¦?¦?¦,¦?¦?¦>>¦ 1/4 ¦ 1/2 ¦ 3/4 ¦?¦?¦?¦?¦?¦?¦?¦AE',
  0xd7: 'x¦?¦?¦?¦?¦?¦?¦?¦ss¦?¦?¦?¦?¦?¦?¦ae',
  0x132: 'IJ¦ij',
  0x149: "'n",
  0x152: 'OE¦oe',
  0x17f: 's',
  0x1c7: 'LJ¦Lj¦lj¦NJ¦Nj¦nj',
  0x1f1: 'DZ¦Dz¦dz',
  0x2bc: "'",
  0x2c6: "^¦?¦'¦?¦?¦`¦?¦_¦?¦?¦:",
  0x2dc: '~',
  0x370: 'H¦h¦SS¦ss¦#¦#`¦W¦w¦?¦?¦i¦s¦s¦s¦?¦J¦?¦?¦?¦?¦`¦`¦A¦;¦E¦I¦I¦?¦O¦?¦Y¦O¦I¦A¦V¦G¦D¦E¦Z¦I¦TH¦I¦K¦L',
  0x39c: 'M¦N¦X¦O¦P¦R¦?¦S¦T¦Y¦F¦CH¦PS¦O¦I¦Y¦a¦e¦i¦i¦y¦a¦v¦g¦d¦e¦z¦i¦th¦i¦k¦l¦m¦n¦x¦o¦p¦r¦s¦s¦t¦y¦f¦ch',
  0x3c8: 'ps¦o¦i¦y¦o¦y¦o¦&¦b¦th¦Y`¦Y`¦Y`¦f¦p¦&¦Q¦q¦6¦6¦W¦w¦90¦90¦900¦900¦SH¦sh¦F¦f¦KH¦kh¦H¦h¦DJ¦dj¦GJ',
  0x3ed: 'gj¦TI¦ti¦k¦r¦s¦j¦TH¦e¦e¦SH¦sh¦S¦S¦s¦r¦S¦S¦S¦?¦YO¦DJ¦G`¦YE¦Z`¦I¦YI¦J¦L`¦N`¦TSH¦K`¦?¦U`¦DH¦A',
  0x411: 'B¦V¦G¦D¦E¦ZH¦Z¦I¦J¦K¦L¦M¦N¦O¦P¦R¦S¦T¦U¦F¦X¦CZ¦CH¦SH¦SHH¦A`¦Y`¦`¦E`¦YU¦YA¦a¦b¦v¦g¦d¦e¦zh¦z¦i',
  0x439: 'j¦k¦l¦m¦n¦o¦p¦r¦s¦t¦u¦f¦x¦cz¦ch¦sh¦shh¦``¦y`¦`¦e`¦yu¦ya¦?¦yo¦dj¦g`¦ye¦z`¦i¦yi¦j¦l`¦n`¦tsh¦k`',
  0x45e: 'u`¦dh',
  0x46a: 'O`¦o`¦?¦?¦?¦?¦?¦?¦FH¦fh¦YH¦yh',
  0x48c: 'E`¦e`¦?¦?¦G`¦g`¦GH¦gh¦GH¦gh¦ZH`¦zh`¦?¦?¦K`¦k`¦?¦?¦K`¦k`¦?¦?¦N`¦n`¦NG¦ng¦P`¦p`¦O`¦o`¦C`¦C`¦T`',
  0x4ad: 't`¦U¦u¦?¦?¦H`¦h`¦TCZ¦tcz¦?¦?¦?¦?¦SH`¦sh`¦CH`¦ch`¦CH`¦ch`¦i¦ZH`¦zh`',
  0x4cb: 'CH`¦ch`¦?¦?¦?¦A`¦a`¦A`¦a`¦?¦?¦E`¦e`¦A`¦a`¦?¦?¦ZH`¦zh`¦Z`¦z`¦Z`¦z`¦?¦?¦I`¦i`¦O`¦o`¦O`¦o`¦?¦?¦?¦?¦?¦?¦U`',
  0x4f1: 'u`¦U`¦u`¦CH`¦ch`¦?¦?¦Y`¦y`',
  0x5f3: '\'¦"',
  0x2002: ' ¦ ¦ ¦ ¦ ¦?¦ ¦ ¦ ¦¦?¦?¦?¦?¦-¦-¦-¦-¦--¦-¦?¦?¦\'¦\'¦,¦\'¦"¦"¦,,¦"¦+¦?¦o¦?¦.¦..¦...',
  0x202f: ' ¦?¦?¦?¦?¦?¦`¦``¦```¦?¦<¦>¦?¦!!¦?¦?¦?¦?¦?¦?¦?¦/¦?¦?¦??¦?!¦!?',
  0x205f: ' ¦¦¦¦',
  0x20a1: 'C=¦?¦?¦?¦?¦?¦?¦Rs¦?¦?¦?¦EUR',
  0x20b9: 'INR',
  0x2100: 'a/c¦a/s¦C¦?¦?¦c/o¦c/u¦?¦?¦?¦g¦H¦H¦H¦h¦?¦I¦I¦L¦l¦?¦N¦No¦?¦?¦P¦Q¦R¦R¦R¦?¦?¦?¦TEL¦(TM)¦?¦Z¦?¦Ohm',
  0x2128: 'Z¦?¦?¦?¦B¦C¦e¦e¦E¦F¦?¦M¦o¦?¦?¦?¦?¦i',
  0x2145: 'D¦d¦e¦i¦j',
  0x2153: ' 1/3 ¦ 2/3 ¦ 1/5 ¦ 2/5 ¦ 3/5 ¦ 4/5 ¦ 1/6 ¦ 5/6 ¦ 1/8 ¦ 3/8 ¦ 5/8 ¦ 7/8 ¦ 1/¦I¦II¦III¦IV¦V¦VI',
  0x2166: 'VII¦VIII¦IX¦X¦XI¦XII¦L¦C¦D¦M¦i¦ii¦iii¦iv¦v¦vi¦vii¦viii¦ix¦x¦xi¦xii¦l¦c¦d¦m',
  0x2190: '<-¦?¦->¦?¦<->',
  0x21d0: '<=¦?¦=>¦?¦<=>',
  0x2212: '-¦?¦?¦/¦\\¦*',
  0x2223: '|',
  0x2236: ':¦?¦?¦?¦?¦?¦~',
  0x2264: '<=¦>=¦?¦?¦?¦?¦<<¦>>',
  0x22d8: '<<<¦>>>',
  0x2400: 'NUL¦SOH¦STX¦ETX¦EOT¦ENQ¦ACK¦BEL¦BS¦HT¦LF¦VT¦FF¦CR¦SO¦SI¦DLE¦DC1¦DC2¦DC3¦DC4¦NAK¦SYN¦ETB¦CAN',
  0x2419: 'EM¦SUB¦ESC¦FS¦GS¦RS¦US¦SP¦DEL¦?¦_¦NL',
  0x2460: '(1)¦(2)¦(3)¦(4)¦(5)¦(6)¦(7)¦(8)¦(9)¦(10)¦(11)¦(12)¦(13)¦(14)¦(15)¦(16)¦(17)¦(18)¦(19)¦(20)',
  0x2474: '(1)¦(2)¦(3)¦(4)¦(5)¦(6)¦(7)¦(8)¦(9)¦(10)¦(11)¦(12)¦(13)¦(14)¦(15)¦(16)¦(17)¦(18)¦(19)¦(20)',
  0x2488: '1.¦2.¦3.¦4.¦5.¦6.¦7.¦8.¦9.¦10.¦11.¦12.¦13.¦14.¦15.¦16.¦17.¦18.¦19.¦20.¦(a)¦(b)¦(c)¦(d)¦(e)',
  0x24a1: '(f)¦(g)¦(h)¦(i)¦(j)¦(k)¦(l)¦(m)¦(n)¦(o)¦(p)¦(q)¦(r)¦(s)¦(t)¦(u)¦(v)¦(w)¦(x)¦(y)¦(z)¦(A)¦(B)',
  0x24b8: '(C)¦(D)¦(E)¦(F)¦(G)¦(H)¦(I)¦(J)¦(K)¦(L)¦(M)¦(N)¦(O)¦(P)¦(Q)¦(R)¦(S)¦(T)¦(U)¦(V)¦(W)¦(X)¦(Y)',
  0x24cf: '(Z)¦(a)¦(b)¦(c)¦(d)¦(e)¦(f)¦(g)¦(h)¦(i)¦(j)¦(k)¦(l)¦(m)¦(n)¦(o)¦(p)¦(q)¦(r)¦(s)¦(t)¦(u)¦(v)',
  0x24e6: '(w)¦(x)¦(y)¦(z)¦(0)',
  0x2500: '-¦?¦|',
  0x250c: '+¦?¦?¦?¦+¦?¦?¦?¦+¦?¦?¦?¦+¦?¦?¦?¦+¦?¦?¦?¦?¦?¦?¦?¦+¦?¦?¦?¦?¦?¦?¦?¦+¦?¦?¦?¦?¦?¦?¦?¦+¦?¦?¦?¦?¦?¦?¦?¦+',
  0x25e6: 'o',
  0x2a74: '::=¦==¦===',
  0x3000: ' ',
  0x30a0: '=',
  0x3251: '(21)¦(22)¦(23)¦(24)¦(25)¦(26)¦(27)¦(28)¦(29)¦(30)¦(31)¦(32)¦(33)¦(34)¦(35)',
  0x32b1: '(36)¦(37)¦(38)¦(39)¦(40)¦(41)¦(42)¦(43)¦(44)¦(45)¦(46)¦(47)¦(48)¦(49)¦(50)',
  0x3371: 'hPa¦da¦AU¦bar¦oV¦pc',
  0x3380: 'pA¦nA¦uA¦mA¦kA¦KB¦MB¦GB¦cal¦kcal¦pF¦nF¦uF¦ug¦mg¦kg¦Hz¦kHz¦MHz¦GHz¦THz¦ul¦ml¦dl¦kl¦fm¦nm¦um',
  0x339c: 'mm¦cm¦km¦mm^2¦cm^2¦m^2¦km^2¦mm^3¦cm^3¦m^3¦km^3¦m/s¦m/s^2¦Pa¦kPa¦MPa¦GPa¦rad¦rad/s¦rad/s^2¦ps',
  0x33b1: 'ns¦us¦ms¦pV¦nV¦uV¦mV¦kV¦MV¦pW¦nW¦uW¦mW¦kW¦MW¦?¦?¦a.m.¦Bq¦cc¦cd¦C/kg¦Co.¦dB¦Gy¦ha¦HP¦in¦KK¦KM',
  0x33cf: 'kt¦lm¦ln¦log¦lx¦mb¦mil¦mol¦PH¦p.m.¦PPM¦PR¦sr¦Sv¦Wb',
  0xfb00: 'ff¦fi¦fl¦ffi¦ffl¦?¦st',
  0xfb29: '+',
  0xfe00: '¦¦¦¦¦¦¦¦¦¦¦¦¦¦¦',
  0xfe4d: '_¦_¦_¦,¦?¦.¦?¦;¦:¦?¦!¦?¦(¦)¦{¦}¦?¦?¦#¦&¦*¦+¦-¦<¦>¦=¦?¦\\¦$¦%¦@',
  0xfeff: '',
};

let listed: Map<number, string> | undefined;

function readRuns(): Map<number, string> {
  const runs = Object.entries(RUNS);
  return new Map(runs.flatMap(([first, run]) => run.split('¦').map((text, i) => [Number(first) + i, text] as const)));
}

const isFullWidth = (code: number): boolean => code >= 0xff01 && code <= 0xff5e;
const isMathematical = (code: number): boolean => code >= 0x1d400 && code <= 0x1d7ff && code !== 0x1d4c1;
const isTag = (code: number): boolean => code >= 0xe0000 && code <= 0xe007f;

export function transliterate(code: number): string {
  if (isTag(code)) return '';
  if (isFullWidth(code) || isMathematical(code)) {
    const plain = String.fromCodePoint(code).normalize('NFKC');
    return plain <= '~' ? plain : '?';
  }
  return (listed ??= readRuns()).get(code) ?? '?';
}
