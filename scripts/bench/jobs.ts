/** What the benchmark runs. To add a job, add a row. `data.ts` describes the inputs. */

export interface Job {
  readonly name: string;
  /** A shell command in which `perl` is timed. Its output is the one that counts. */
  readonly perl: string;
  /** The same by `ptp` or `pl`. By default the perl command is run, with `ptp --as perl`. */
  readonly ours?: string;
  /** The quickest usual tool for the job, if there is one. */
  readonly native?: string;
  /** It stays out of the means, as its input does not grow with the others. */
  readonly isFixedSize?: boolean;
  /** `--growth` runs it. */
  readonly grows?: boolean;
}

const shell = String.raw;

export const JOBS: readonly Job[] = [{
  name: "perl: find a pattern",
  perl: shell`perl -ne 'print if /took=29\d\dms/' events.log`,
  native: shell`rg 'took=29\d\dms' events.log`,
}, {
  name: "perl: replace a word",
  perl: shell`perl -pe 's/user=/who=/' events.log`,
  native: shell`mawk '{ sub(/user=/, "who="); print }' events.log`,
  grows: true,
}, {
  name: "perl: reorder a date",
  perl: shell`perl -pe 's{^(\d+)-(\d+)-(\d+)}{$3/$2/$1}' events.log`,
}, {
  name: "perl: compute in s///e",
  perl: shell`perl -pe 's/(\d+)ms/$1 * 1000 . "us"/e' events.log`,
}, {
  name: "perl: print two fields",
  perl: shell`perl -lane 'print "$F[1] $F[5]"' events.log`,
  native: shell`mawk '{ print $2, $6 }' events.log`,
}, {
  name: "perl: edit a field",
  perl: shell`perl -F, -lane '$F[3] += 10; print join ",", @F' orders.csv`,
  native: shell`mawk -F, -v OFS=, '{ $4 += 10; print }' orders.csv`,
}, {
  name: "perl: printf a report",
  perl: shell`perl -F, -lane 'printf "%10s %9.2f\n", $F[2], $F[3] * $F[4]' orders.csv`,
  native: shell`mawk -F, '{ printf "%10s %9.2f\n", $3, $4 * $5 }' orders.csv`,
}, {
  name: "perl: total by key",
  perl:
    shell`perl -F, -lane '$t{$F[1]} += $F[3]; END { print "$_ $t{$_}" for sort keys %t }' orders.csv`,
  native: shell`mawk -F, '{ t[$2] += $4 } END { for (k in t) print k, t[k] }' orders.csv | sort`,
  grows: true,
}, {
  name: "perl: count words",
  perl: shell`perl -lane '$n{$_}++ for @F; END { print scalar keys %n }' novel.txt`,
  native: shell`mawk '{ for (i = 1; i <= NF; i++) n[$i]++ } END { print length(n) }' novel.txt`,
}, {
  name: "perl: print a range",
  perl: shell`perl -ne 'print if /node7 ERROR/ .. /node8 ERROR/' events.log`,
  native: shell`mawk '/node7 ERROR/, /node8 ERROR/' events.log`,
}, {
  name: "pl: count by key",
  perl:
    shell`perl -lane '$n{$F[2]}++; END { printf "%8d: %s\n", $n{$_}, $_ for sort { $n{$a} <=> $n{$b} } keys %n }' events.log`,
  ours: shell`pl -a '$N{$F[2]}++' events.log`,
}, {
  name: "ptp: -g, -s",
  perl: shell`perl -ne 'next unless /ERROR/; s/ path=\S+//; print' events.log`,
  ours: shell`ptp events.log -g ERROR -s ' path=\S+' ''`,
  native: shell`mawk '/ERROR/ { sub(/ path=[^ ]+/, ""); print }' events.log`,
  grows: true,
}, {
  name: "ptp: --cut",
  perl: shell`perl -F, -lane 'print "$F[0],$F[5]"' orders.csv`,
  ours: shell`ptp orders.csv --csv --cut 1,6`,
  native: shell`cut -d, -f1,6 orders.csv`,
}, {
  name: "ptp: -p with tr///",
  perl: shell`perl -pe 'tr/a-m/n-z/' novel.txt`,
  ours: shell`ptp novel.txt -p 'tr/a-m/n-z/'`,
  native: shell`tr a-m n-z < novel.txt`,
}, {
  name: "ptp: -f and -n on fields",
  perl: shell`perl -F, -lane 'print "$F[1] ", $F[3] * 2 if $F[3] > 100' orders.csv`,
  ours: shell`ptp orders.csv -f '(split /,/)[3] > 100' -n '@F = split /,/; "$F[1] " . $F[3] * 2'`,
  native: shell`mawk -F, '$4 > 100 { print $2, $4 * 2 }' orders.csv`,
}, {
  name: "ptp: --gu",
  perl: shell`perl -ne 'print if !$seen{$_}++' orders.csv`,
  ours: shell`ptp orders.csv --gu`,
  native: shell`mawk '!seen[$0]++' orders.csv`,
}, {
  name: "ptp: --cut, --count",
  perl:
    shell`perl -lane '$n{$F[4]}++; END { print "$n{$_}\t$_" for sort { $n{$b} <=> $n{$a} } keys %n }' events.log | sed -n 1,3p`,
  ours: shell`ptp events.log -F ' ' --cut 5 --count | sed -n 1,3p`,
  native:
    shell`cut -d' ' -f5 events.log | sort | uniq -c | sort -rn | mawk -v OFS='\t' 'NR <= 3 { print $1, $2 }'`,
}, {
  name: "ptp: --header, -f",
  perl: shell`perl -F, -ane 'print if $. == 1 || $F[3] > 10' named.csv`,
  ours: shell`ptp named.csv --csv --header -f '$c{qty} > 10'`,
  native: shell`mlr --csv filter '$qty > 10' named.csv`,
}, {
  name: "ptp: --tail",
  perl: shell`perl -ne 'push @last, $_; shift @last if @last > 10; END { print @last }' events.log`,
  ours: shell`ptp events.log --tail`,
  grows: true,
}, {
  name: "ptp: --reverse",
  perl: shell`perl -e 'print reverse <>' events.log`,
  ours: shell`ptp events.log --reverse`,
  native: shell`tac events.log`,
  grows: true,
}, {
  name: "ptp: --sort",
  perl: shell`perl -e 'print sort <>' events.log`,
  ours: shell`ptp events.log --sort`,
  native: shell`sort events.log`,
  grows: true,
}, {
  name: "ptp: --ns",
  perl: shell`perl -e 'print sort { $a <=> $b } <>' orders.csv`,
  ours: shell`ptp orders.csv --ns`,
  native: shell`sort -sn orders.csv`,
  grows: true,
}, {
  name: "ptp: --cs, --head",
  perl:
    shell`perl -e '@l = <>; @k = map +(split /,/)[4], @l; print @l[(sort { $k[$b] <=> $k[$a] } 0 .. $#l)[0 .. 9]]' orders.csv`,
  ours: shell`ptp orders.csv --cs '(split /,/, $b)[4] <=> (split /,/, $a)[4]' --head`,
  native: shell`sort -s -t, -k5,5nr orders.csv | sed -n 1,10p`,
}, {
  name: "ptp: -R, 20,000 files",
  perl: shell`find logs.d -type f | sort | xargs perl -ne 'print if /ERROR/'`,
  ours: shell`ptp -R logs.d -g ERROR`,
  isFixedSize: true,
}, {
  name: "perl: three lines",
  perl: shell`perl -ne 'print if /t/' tiny.txt`,
  isFixedSize: true,
}];
