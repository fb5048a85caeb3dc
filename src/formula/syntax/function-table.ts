// Every built-in function with its parameters. The sandbox reads arguments by it, the checks count them, and the
// editor shows it. A parameter's name says what it takes: see `parameter-kinds.ts`.
// `[name]` may be left out, and what stands in `{…}` comes once or more.

/** They are no spreadsheet's, and take their arguments as they come. */
export const OWN_FUNCTIONS = `
  isKnown(value) numKnown({values}) anyKnown({values}) country(region) iloRegion(region) rubric(answer, points)
  weighted(parts) FLATTEN({values}) JOIN(values, [separator]) SPLIT(text, separator) NUMBERS({values}) COUNTIN(range, value)
  COUNTUNIQUE({values}) REGEXMATCH(text, pattern, [full]) REGEXEXTRACT(text, pattern)
  REGEXREPLACE(text, pattern, replacement)`;

const STATISTICS = `
  SUM({numbers}) PRODUCT({numbers}) SUMSQ({numbers}) AVERAGE({numbers}) MEDIAN({numbers}) MIN({numbers})
  MAX({numbers}) GEOMEAN({numbers}) HARMEAN({numbers}) AVEDEV({numbers}) DEVSQ({numbers}) KURT({numbers})
  SKEW({numbers}) SKEW.P({numbers}) STDEV.S({numbers}) STDEV.P({numbers}) VAR.S({numbers}) VAR.P({numbers})
  MODE.SNGL({numbers}) MODE.MULT({numbers})
  AVERAGEA({items}) MAXA({items}) MINA({items}) STDEVA({items}) STDEVPA({items}) VARA({items}) VARPA({items})
  COUNT({values}) COUNTA({values}) COUNTBLANK({values})
  LARGE(list, k) SMALL(list, k) TRIMMEAN(list, share) FREQUENCY(list, bins)
  PERCENTILE.INC(list, share) PERCENTILE.EXC(list, share) QUARTILE.INC(list, quarter) QUARTILE.EXC(list, quarter)
  PERCENTRANK.INC(list, number, [significance]) PERCENTRANK.EXC(list, number, [significance])
  RANK.EQ(number, list, [ascending]) RANK.AVG(number, list, [ascending]) STANDARDIZE(number, mean, deviation)
  SUBTOTAL(operation, {values}) AGGREGATE(operation, options, {values})
  CORREL(xs, ys) PEARSON(xs, ys) COVARIANCE.P(xs, ys) COVARIANCE.S(xs, ys) RSQ(ys, xs) SLOPE(ys, xs)
  INTERCEPT(ys, xs) STEYX(ys, xs) FORECAST(x, ys, xs) SUMX2MY2(xs, ys) SUMX2PY2(xs, ys) SUMXMY2(xs, ys)
  SUMPRODUCT({factors}) PROB(xs, ys, lower, [upper])
  LINEST(knownYs, [knownXs]) LOGEST(knownYs, [knownXs]) TREND(knownYs, [knownXs], [newXs])
  GROWTH(knownYs, [knownXs], [newXs])`;

const CRITERIA = `
  COUNTIF(range, criterion) SUMIF(range, criterion, [amounts]) AVERAGEIF(range, criterion, [amounts])
  COUNTIFS({range, criterion}) SUMIFS(amounts, {range, criterion}) AVERAGEIFS(amounts, {range, criterion})
  MAXIFS(amounts, {range, criterion}) MINIFS(amounts, {range, criterion})`;

const DISTRIBUTIONS = `
  NORM.DIST(x, mean, deviation, cumulative) NORM.INV(probability, mean, deviation) NORM.S.DIST(x, cumulative)
  NORM.S.INV(probability) NORMSDIST(x, [cumulative]) PHI(x) GAUSS(x)
  LOGNORM.DIST(positive, mean, deviation, cumulative) LOGNORM.INV(probability, mean, deviation)
  LOGNORMDIST(positive, mean, deviation, [cumulative])
  T.DIST(x, degrees, cumulative) T.DIST.RT(x, degrees) T.DIST.2T(size, degrees) T.INV(probability, degrees)
  T.INV.2T(probability, degrees) TDIST(size, degrees, tails)
  CHISQ.DIST(size, degrees, cumulative) CHISQ.DIST.RT(size, degrees) CHISQ.INV(probability, degrees)
  CHISQ.INV.RT(probability, degrees)
  F.DIST(size, degrees, degrees, cumulative) F.DIST.RT(size, degrees, degrees) F.INV(probability, degrees, degrees)
  F.INV.RT(probability, degrees, degrees)
  BETA.DIST(x, alpha, beta, cumulative, [lower], [upper]) BETADIST(x, alpha, beta, [lower], [upper])
  BETA.INV(probability, alpha, beta, [lower], [upper])
  GAMMA.DIST(size, alpha, beta, cumulative) GAMMA.INV(probability, alpha, beta) WEIBULL.DIST(size, alpha, beta, cumulative)
  EXPON.DIST(size, lambda, cumulative) POISSON.DIST(count, size, cumulative)
  BINOM.DIST(successes, trials, share, cumulative) BINOM.DIST.RANGE(trials, share, successes, [successes])
  BINOM.INV(trials, share, probability) NEGBINOM.DIST(failures, wins, share, cumulative)
  NEGBINOMDIST(failures, wins, share, [cumulative])
  HYPGEOM.DIST(successes, sample, marked, population, cumulative)
  HYPGEOMDIST(successes, sample, marked, population, [cumulative])
  CONFIDENCE.NORM(probability, deviation, observations) CONFIDENCE.T(probability, deviation, observations)
  FISHER(x) FISHERINV(x) GAMMA(x) GAMMALN(positive) ERF(lower, [upper]) ERF.PRECISE(x) ERFC(x)
  Z.TEST(list, x, [deviation]) F.TEST(list, list) T.TEST(range, range, [tails], [testType]) CHISQ.TEST(array, array)`;

const NUMBERS = `
  ROUND(number, [digits]) ROUNDUP(number, [digits]) ROUNDDOWN(number, [digits]) TRUNC(number, [digits]) INT(number)
  MROUND(number, multiple) CEILING(number, [multiple]) FLOOR(number, [multiple]) EVEN(number) ODD(number)
  CEILING.MATH(number, [multiple], [awayFromZero]) FLOOR.MATH(number, [multiple], [towardZero])
  CEILING.PRECISE(number, [multiple]) FLOOR.PRECISE(number, [multiple]) MOD(number, divisor) QUOTIENT(number, divisor)
  ABS(number) SIGN(number) SQRT(number) SQRTPI(number) POWER(number, exponent) EXP(number) LN(number) LOG10(number)
  LOG(number, [base]) PI() DELTA(number, [other]) GESTEP(number, [step]) SERIESSUM(x, power, step, list)
  FACT(count) FACTDOUBLE(count) COMBIN(count, chosen) COMBINA(count, chosen) PERMUT(count, chosen)
  PERMUTATIONA(count, chosen) GCD({numbers}) LCM({numbers}) MULTINOMIAL({numbers})
  SIN(x) COS(x) TAN(x) COT(x) SEC(x) CSC(x) SINH(x) COSH(x) TANH(x) COTH(x) SECH(x) CSCH(x) ASIN(x) ACOS(x) ATAN(x)
  ACOT(x) ASINH(x) ACOSH(x) ATANH(x) ACOTH(x) ATAN2(x, y) DEGREES(x) RADIANS(x) CONVERT(number, fromUnit, toUnit)
  BITAND(bits, bits) BITOR(bits, bits) BITXOR(bits, bits) BITLSHIFT(bits, shift) BITRSHIFT(bits, shift)
  ROMAN(count) ARABIC(text) BASE(count, radix, [places]) DECIMAL(text, radix)
  BIN2DEC(numeral) BIN2HEX(numeral, [places]) BIN2OCT(numeral, [places]) OCT2DEC(numeral) OCT2BIN(numeral, [places])
  OCT2HEX(numeral, [places]) HEX2DEC(numeral) HEX2BIN(numeral, [places]) HEX2OCT(numeral, [places])
  DEC2BIN(integer, [places]) DEC2OCT(integer, [places]) DEC2HEX(integer, [places])
  BESSELI(x, order) BESSELJ(x, order) BESSELK(x, order) BESSELY(x, order) RAND() RANDBETWEEN(lower, upper)`;

const COMPLEX_NUMBERS = `
  COMPLEX(x, y, [suffix]) IMABS(complex) IMAGINARY(complex) IMREAL(complex) IMARGUMENT(complex) IMCONJUGATE(complex)
  IMCOS(complex) IMCOSH(complex) IMCOT(complex) IMCSC(complex) IMCSCH(complex) IMSEC(complex) IMSECH(complex)
  IMSIN(complex) IMSINH(complex) IMTAN(complex) IMEXP(complex) IMLN(complex) IMLOG10(complex) IMLOG2(complex)
  IMSQRT(complex) IMPOWER(complex, exponent) IMDIV(complex, complex) IMSUB(complex, complex) IMSUM({complex})
  IMPRODUCT({complex})`;

const LOGIC = `
  IF(condition, ifTrue, [ifFalse]) IFS({condition, result}) SWITCH(value, {case, result}, [otherwise])
  IFERROR(value, fallback) IFNA(value, fallback) AND({conditions}) OR({conditions}) XOR({conditions}) NOT(condition)
  TRUE() FALSE() NA() ISBLANK(value) ISERR(value) ISERROR(value) ISNA(value) ISLOGICAL(value) ISNONTEXT(value)
  ISNUMBER(value) ISTEXT(value) ISEVEN(number) ISODD(number) N(value) T(value) TYPE(value) ERROR.TYPE(value)`;

const LOOKUP = `
  VLOOKUP(sought, table, column, [approximate]) HLOOKUP(sought, table, row, [approximate])
  LOOKUP(sought, table, [results]) XLOOKUP(sought, range, results, [ifMissing], [matchMode], [searchMode])
  MATCH(sought, range, [matchType]) INDEX(table, row, [column]) CHOOSE(position, {result})
  SORT(table, [column], [direction], [byColumn]) UNIQUE({values}) ROWS(table) COLUMNS(table) TRANSPOSE(array)
  MMULT(array, array) MUNIT(dimension) ROW(array, index) COLUMN(array, index) CHOOSECOLS(array, {index})
  CHOOSEROWS(array, {index}) DROP(array, rows, [columns]) TAKE(array, rows, [columns])
  EXPAND(array, rows, [columns], [value]) HSTACK({array}) VSTACK({array})
  DAVERAGE(database, field, criteria) DCOUNT(database, field, criteria) DCOUNTA(database, field, criteria)
  DGET(database, field, criteria) DMAX(database, field, criteria) DMIN(database, field, criteria)
  DPRODUCT(database, field, criteria) DSTDEV(database, field, criteria) DSTDEVP(database, field, criteria)
  DSUM(database, field, criteria) DVAR(database, field, criteria) DVARP(database, field, criteria)`;

const TEXT = `
  CONCATENATE({texts}) TEXTJOIN(separator, skipEmpty, {texts}) LEN(text) LEFT(text, [length]) RIGHT(text, [length])
  MID(text, start, length) LOWER(text) UPPER(text) PROPER(text) TRIM(text) CLEAN(text) EXACT(text, text)
  FIND(part, text, [start]) SEARCH(part, text, [start]) SUBSTITUTE(text, old, new, [occurrence])
  REPLACE(text, start, length, new) REPT(text, times) CHAR(code) CODE(text) UNICHAR(code) UNICODE(text)
  VALUE(written) NUMBERVALUE(text, [decimalMark], [groupMark]) TEXT(value, format) FIXED(number, [digits], [noCommas])
  DOLLAR(number, [digits])`;

const DATES = `
  DATE(year, month, day) DATEVALUE(text) TIME(hour, minute, second) TIMEVALUE(text) YEAR(date) MONTH(date) DAY(date)
  HOUR(date) MINUTE(date) SECOND(date) WEEKDAY(date, [numbering]) WEEKNUM(date, [numbering]) ISOWEEKNUM(date)
  DAYS(endDate, startDate) DAYS360(startDate, endDate, [european]) DATEDIF(startDate, endDate, unit)
  YEARFRAC(startDate, endDate, [basis]) EDATE(date, months) EOMONTH(date, months)
  NETWORKDAYS(startDate, endDate, [holidays]) NETWORKDAYS.INTL(startDate, endDate, [weekend], [holidays])
  WORKDAY(date, days, [holidays]) WORKDAY.INTL(date, days, [weekend], [holidays]) NOW() TODAY()`;

const FINANCE = `
  RRI(periods, first, last) PDURATION(growth, positive, positive) EFFECT(rate, timesAYear) NOMINAL(rate, timesAYear)
  NPV(rate, {numbers}) IRR(flows, [guess]) MIRR(flows, rate, rate) XNPV(rate, flows, dates) XIRR(flows, dates, [guess])
  FV(rate, periods, payment, [present], [atStart]) PV(rate, periods, payment, [future], [atStart])
  PMT(rate, periods, present, [future], [atStart]) NPER(rate, payment, present, [future], [atStart])
  RATE(periods, payment, present, [future], [atStart], [guess]) FVSCHEDULE(present, list)
  IPMT(rate, period, periods, present, [future], [atStart]) PPMT(rate, period, periods, present, [future], [atStart])
  ISPMT(rate, period, periods, present) CUMIPMT(rate, periods, present, period, period, atStart)
  CUMPRINC(rate, periods, present, period, period, atStart) SLN(cost, salvage, life) SYD(cost, salvage, life, period)
  DB(cost, salvage, life, period, [month]) DDB(cost, salvage, life, period, [factor]) DOLLARDE(number, fraction)
  DOLLARFR(number, fraction) ACCRINT(startDate, date, endDate, rate, par, frequency, [basis])
  COUPDAYS(startDate, endDate, frequency, [basis]) DISC(startDate, endDate, price, redemption, [basis])
  PRICEDISC(startDate, endDate, rate, redemption, [basis]) TBILLEQ(startDate, endDate, rate)
  TBILLPRICE(startDate, endDate, rate) TBILLYIELD(startDate, endDate, price)`;

export const SPREADSHEET_FUNCTIONS = [
  STATISTICS,
  CRITERIA,
  DISTRIBUTIONS,
  NUMBERS,
  COMPLEX_NUMBERS,
  LOGIC,
  LOOKUP,
  TEXT,
  DATES,
  FINANCE,
].join("");

/** Other names for the same function: Excel's older ones, and Formula.js's own. */
export const OTHER_NAMES: Record<string, string> = {
  "BETA.INV": "BETAINV",
  "BINOM.DIST": "BINOMDIST",
  "BINOM.DIST.RANGE": "BINOMDIST.RANGE",
  "BINOM.INV": "CRITBINOM",
  "CEILING.MATH": "CEILINGMATH ISO.CEILING.MATH",
  "CEILING.PRECISE": "CEILINGPRECISE ISO.CEILING ISO.CEILING.PRECISE",
  "CHISQ.DIST.RT": "CHIDIST CHIDIST.RT CHIDISTRT",
  "CHISQ.INV.RT": "CHIINV CHIINV.RT CHIINVRT",
  "CHISQ.TEST": "CHITEST",
  CONCATENATE: "CONCAT",
  "CONFIDENCE.NORM": "CONFIDENCE",
  "COVARIANCE.P": "COVAR COVARIANCEP",
  "COVARIANCE.S": "COVARIANCES",
  "ERF.PRECISE": "ERFPRECISE",
  ERFC: "ERFC.PRECISE ERFCPRECISE",
  "EXPON.DIST": "EXPONDIST",
  "F.DIST.RT": "FDIST FDIST.RT FDISTRT",
  "F.INV.RT": "FINV FINV.RT FINVRT",
  "F.TEST": "FTEST",
  "FLOOR.MATH": "FLOORMATH",
  "FLOOR.PRECISE": "FLOORPRECISE",
  FORECAST: "FORECAST.LINEAR",
  "GAMMA.DIST": "GAMMADIST",
  "GAMMA.INV": "GAMMAINV",
  GAMMALN: "GAMMALN.PRECISE GAMMALNPRECISE",
  "LOGNORM.INV": "LOGINV LOGNORMINV",
  "MODE.MULT": "MODEMULT",
  "MODE.SNGL": "MODE MODESNGL",
  "NETWORKDAYS.INTL": "NETWORKDAYSINTL",
  "NORM.DIST": "NORMDIST",
  "NORM.INV": "NORMINV",
  "NORM.S.INV": "NORMSINV",
  "PERCENTILE.EXC": "PERCENTILEEXC",
  "PERCENTILE.INC": "PERCENTILE PERCENTILEINC",
  "PERCENTRANK.EXC": "PERCENTRANKEXC",
  "PERCENTRANK.INC": "PERCENTRANK PERCENTRANKINC",
  "POISSON.DIST": "POISSON POISSONDIST",
  "QUARTILE.EXC": "QUARTILEEXC",
  "QUARTILE.INC": "QUARTILE QUARTILEINC",
  "RANK.AVG": "RANKAVG",
  "RANK.EQ": "RANK RANKEQ",
  "SKEW.P": "SKEWP",
  "STDEV.P": "STDEVP",
  "STDEV.S": "STDEV STDEVS",
  "T.DIST.2T": "TDIST.2T",
  "T.DIST.RT": "TDIST.RT TDISTRT",
  "T.INV.2T": "TINV TINV.2T",
  "T.TEST": "TTEST",
  "VAR.P": "VARP",
  "VAR.S": "VAR VARS",
  "WEIBULL.DIST": "WEIBULL WEIBULLDIST",
  "WORKDAY.INTL": "WORKDAYINTL",
  "Z.TEST": "ZTEST",
};
