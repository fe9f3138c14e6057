#!/usr/bin/env bash
# Every verb, flag, parameter and output that release 0.2 added, as a script of that time would use
# them. It passes with that release too, and nothing may be taken out of it.
source "$(dirname "$0")/release_helpers.sh"
cases=$tests/core/io/cases

# counts VERTICES EDGES INPUT FLAG...
counts() {
    ends 0 info "${@:3}" --json
    holds output "\"vertices\": $1\\b" "\"edges\": $2\\b"
}

# prints LINES ARGUMENT...: blanks stand between the lines.
prints() {
    ends 0 "${@:2}"
    [[ $(paste -sd ' ' output) == "$1" ]] || fail "strata ${*:2} prints $(<output)"
}

# named FORMAT VERTICES EDGES TEXT EXTENSION...: the flag names the format, and so does each file.
named() {
    local extension
    reads "$2" "$3" "$4" --format "$1"
    for extension in "${@:5}"; do
        cp input "input.$extension"
        counts "$2" "$3" "input.$extension"
    done
}

# measures NAME VERTEX VALUE FLAG...: the value is a pattern.
measures() {
    ends 0 layout d.csv --attribute "$1" -o - "${@:4}"
    holds output "^id,x,y,$1," "^$2,[^,]*,[^,]*,$3,"
}

printf 'from,to,weight\na,b,1\nb,c,2\nc,a,1\nc,d,3\nd,e,1\ne,f,2\nf,d,1\n' >g.csv
printf '%s\n' id,label,class,age,member a,Ash,x,1,true b,Beech,x,2,true c,Cedar,x,3,false \
    d,Date,y,4,false e,Elm,y,5,false f,Fir,y,NA,false >v.csv
printf '%s\n' source,target,type,weight,date,year,cost a,b,Directed,4,2024-01-05,2004,1 \
    b,a,Directed,2,2024-01-09,2003,9 b,c,Directed,3,2024-02-11,2002,2 \
    a,d,Directed,-8,2024-03-02,2001,7 c,d,Directed,5,2024-03-20,2000,3 >d.csv

# The verb path.
for flag in --help -h; do ends 0 path $flag; done
prints "a c d f" path g.csv a f --threads 1
prints $'a\tAsh c\tCedar' path g.csv Ash Cedar --vertices v.csv --labels
prints "a b c" path d.csv a c
prints "d a" path d.csv d a --directed no
ends 1 path d.csv d a
prints "a b c d" path d.csv a d --where-edge 'weight > 0'
ends 1 path d.csv a d --time year --from 2002 --to 2004

# The choices of each parameter, and both ends of its range.
accepts "--method auto" --set favour={auto,communities,distances}
accepts "--method multilevel" --set coarsener=matching
for favour in auto communities distances; do method auto favour=$favour; done
method multilevel coarsener=matching
accepts "" "" --{colour,color}-scale={auto,categories,amounts} --outlines={auto,regions,balls,none} \
    --edge-style={auto,straight,curved,bundled} --project={none,first,second} \
    --repeats={auto,sum,count,greatest,none} --dates={auto,day-first,month-first,text} \
    --zeros={auto,no-tie,weak} --two-mode={auto,yes,no} --threshold=1000000000000 --format=auto \
    --dim={1,1024}

# Every verb that reads a graph takes the flags for reading, and the filters.
for verb in "layout absent.csv -o a.csv" "info absent.csv" "path absent.csv a b" \
    "metrics absent.csv a.csv" "evaluate absent.csv a.emb"; do
    for flags in "--list a --project first --repeats sum --dates text --zeros weak --two-mode no" \
        "--vertices v.csv --vertices v.csv --vertex-id id" \
        "--where degree>1 --where-edge weight>1 --largest-component --k-core 2 --strongest 2" \
        "--around a --around b --depth 2 --no-filters" \
        "--format edges --separator comma --encoding utf-8 --header yes --source 1 --target 2" \
        "--weight 3 --weights keep --neighbours 3 --radius 1 --gamma 2 --threshold 0 --member a" \
        "--directed no --decimal point"; do
        ends 1 $verb $flags
        holds errors 'cannot be opened'
    done
done

# The new family.
family realms vertices=12000 realms=9 provinces=7
ends 0 generate realms --set vertices=600 --set realms=3 --set provinces=2 -o realms.graphml
ends 0 info realms.graphml --json
holds output '"vertices": 600\b' '"label"' '"realm"' '"province"'
ends 0 generate realms --set vertices=1 --set realms=1 --set provinces=1 -o -
ends 0 generate realms --set vertices=2000 --set realms=1000 --set provinces=1 -o -
ends 0 generate realms --set vertices=2000 --set realms=1 --set provinces=1000 -o -

# Filters.
counts 2 1 g.csv --where 'degree > 2'
counts 6 3 g.csv --where-edge 'weight > 1'
counts 3 2 g.csv --where-edge 'weight > 1' --where 'id != "a"' --where 'id != "e"' --where 'degree > 0'
counts 3 2 g.csv --where-edge 'weight > 1' --largest-component
counts 3 3 g.csv --where 'id != "f"' --k-core 2
counts 6 4 g.csv --strongest 1
counts 3 3 g.csv --around a
counts 4 4 g.csv --around a --depth 2
counts 6 7 g.csv --around a --around f
ends 0 layout g.csv --around a -o part.strata
counts 3 3 part.strata
counts 6 7 part.strata --no-filters
counts 3 2 "$tests/core/document/version-2-filtered.strata"
counts 5 3 "$tests/core/document/version-2-filtered.strata" --no-filters
ends 0 layout "$tests/core/document/version-2.strata" -o a.svg

# Expressions, after the number of vertices or edges that each keeps.
while read -r count expression; do
    ends 0 info g.csv --vertices v.csv --where "$expression" --json
    holds output "\"vertices\": $count\\b"
done <<'END'
1 degree >= 3 and class == "x"
2 id == "a" or label == "Elm"
2 2 <= `age` < 4
2 age > 3.5
5 age != 1
3 class in ("x", "z")
2 id not in ("a", "b", "c", "d")
2 label contains "DA"
1 age is missing
5 age is not missing
2 member == true
4 member == false
3 not (class == "x")
1 abs((1 - age) * 4 / 2) + 1 == 5
END
while read -r count expression; do
    counts 4 "$count" d.csv --where-edge "$expression"
done <<'END'
1 source == "a" and target == "d"
4 directed == true
2 target.in-strength < 0
1 source.id == "c"
2 date >= 2024-03-01
END

# Time.
ends 0 info d.csv --time date --from 2024-02-01 --to 2024-03-02 --json
holds output '"edges": 2\b'
ends 0 layout d.csv --time date --to 2024-01-31 --edge-table edges.csv -o a.csv
holds edges.csv '^source,target,type,weight,date,year,cost' '^b,a,Directed,2,2024-01-09,2003,9'
(($(wc -l <edges.csv) == 3)) || fail "--to keeps other edges"
ends 0 layout d.csv --time year --from 2004 --edge-table edges.csv
(($(wc -l <edges.csv) == 2)) || fail "--from keeps other edges"
counts 4 4 d.csv --time date --to 2024
printf 'source,target,start,end\na,b,2001,2005\nb,c,2004,\nc,d,2001,2002\n' >spans.csv
ends 0 info spans.csv --from 2003 --to 2004 --json
holds output '"edges": 2\b'

# Measures.
measures in-degree d 2
measures out-degree d 0
measures strength b 9
measures in-strength d -3
measures out-strength b 5
measures betweenness b 1
measures closeness d '0\.7[45][0-9]*'
measures eigenvector d '0\.[0-9]+'
ends 0 layout g.csv --attribute clustering --attribute betweenness -o -
holds output '^id,x,y,clustering,betweenness,' '^a,[^,]*,[^,]*,1,0,'

# What is printed as JSON.
ends 0 info d.csv --vertices v.csv --summary --json
keys summary clustering communities degrees density diameter largest_component mean_degree \
    modularity types
holds output '"listed_edges": 5\b' '"self_loops": 0\b' '"class": "text"' '"age": "number"' \
    '"member": "boolean"' '"date": "time"'
ends 0 info g.csv --summary
holds output '^Density +0\.46'
ends 0 layout realms.graphml -o realms.csv -o realms.strata
ends 0 metrics realms.graphml realms.csv --labels realms.csv --json
keys class fill modularity parts recall whole
ends 0 methods --json
keys default methods can_be_base label presets summary advanced choices help key max min scale type
holds output '"key": "favour"' '"type": "'{choice,flag,integer,real}'"'

# Laying out, and what is written.
ends 0 layout g.csv --vertices v.csv --keep --x age --y degree --where 'age > 0' -o -
holds output '^b,2,2,'
printf 'id,latitude,longitude\na,50,1\nb,51,2\nc,52,3\nd,53,4\ne,54,5\nf,55,6\n' >places.csv
draw --vertices places.csv --keep
draw --vertices places.csv --keep --x longitude --y latitude
printf 'id,x,y,pin\na,7,9,true\nb,1,1,\nc,2,1,\nd,3,2,\ne,4,1,\nf,5,3,\n' >pins.csv
draw --vertices pins.csv --method forceatlas2
holds output '^a,7,9,'
ends 0 layout g.csv --around a -o part.csv
for start in part.csv part.strata; do draw --init $start; done
ends 0 layout realms.strata --outlines regions -o a.html -o a.geojson -o a.svg
holds a.html '^<!(DOCTYPE|doctype) html>'
holds a.geojson FeatureCollection Polygon '"'{level,id,name,size,color}'":'
holds a.svg 'id="'{background,regions-level-[0-9],borders,edges,vertices,labels}'"'
holds realms.csv ',aggregate_1'

# Pictures.
ends 0 layout realms.strata -o p.strata
usual="--outlines none"
for flags in "--edge-style curved" "--edge-style bundled" --no-large-hubs "--highlight 7" \
    "--camera x=0,y=0,zoom=2.5,width=800,height=600" \
    "--camera x=1,y=1,z=0,zoom=2,yaw=0,pitch=0,width=80,height=60,level=1,follows-zoom=0,fitted=0"; do
    changes $flags
done
usual="--highlight 7" changes --highlight 500
usual=""
for outlines in regions balls; do changes --outlines $outlines; done
usual="--outlines regions"
ends 0 layout p.strata -o a.csv
vertex=$(awk -F, 'NR == 2 { print $1 }' a.csv)
changes --region-names "1:$vertex=Trees;2:$vertex=Trees;3:$vertex=Trees"
holds changed.svg "Trees|TREES"
ends 0 layout g.csv --vertices v.csv -o p.strata
usual="--colour-by class"
for flag in --colours --colors; do
    changes $flag 'x=#cc3311;no value=white'
    holds changed.svg '#cc3311'
done
usual="--colour-by age"
for flag in --colour-scale --color-scale; do changes $flag amounts; done
usual="--colour-by pagerank" changes --colour-scale categories
ends 0 layout p.strata --large-hubs --labelling on --font 'Liberation Sans' -o a.svg
holds a.svg 'Liberation Sans'
ends 0 layout d.csv -o p.strata
usual=""
for flags in "--edge-colour-by cost" "--edge-color-by cost" "--edge-width-by cost" \
    "--edge-style straight" "--time year --from 2002" "--time year --to 2002"; do
    changes $flags
done
ends 0 generate grid --set rows=130 --set columns=130 -o grid.mtx
ends 0 layout grid.mtx --method spectral --outlines none --size 800x800 -o p.strata
usual="--size 1600x1600" changes --vectors
holds usual.svg '<image'
! grep -q '<image' changed.svg || fail "--vectors leaves an image"

# Formats.
named gdf 3 2 'nodedef>name\na\nb\nc\nedgedef>node1,node2\na,b\nb,c\n' gdf
named tgf 3 2 '1 a\n2 b\n3 c\n#\n1 2\n2 3\n' tgf
named xgmml 2 1 '<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="1"/><node id="2"/>
    <edge source="1" target="2"/></graph>' xgmml
named newick 5 4 '((a:1,b:2)c:1,d:3)e;\n' nwk newick tree
named obj 3 3 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' obj
named off 3 3 'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n' off
named ply 3 3 'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y
property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header
0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n' ply
named rb 95 94 "$(<"$cases/matrix.rb")\n" rb hb rsa rua
named mtx 2 1 '%%%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n' mm
named metis 3 2 '3 2\n2\n1 3\n2\n' graph metis
named dimacs 3 2 'p edge 3 2\ne 1 2\ne 2 3\n' dimacs col clq gr dmf max min
named gml 2 1 'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]' gml
named pajek 2 1 '*Vertices 2\n*Edges\n1 2\n' net paj
named sif 3 2 'a likes b c\n' sif
named lgl 3 2 '# a\nb\nc\n' lgl
named dl 2 1 'dl n=2 format=edgelist1\ndata:\n1 2\n' dl
named json 3 2 '{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n' jsonl
named json 3 2 '[{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]' json
named json 3 2 '{"name": "a", "children": [{"name": "b"}, {"name": "c"}]}' json
named json 2 1 '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
    "edges": [{"data": {"source": "a", "target": "b"}}]}}' cyjs
named json 2 1 '{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]}'
named json 2 1 '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}'
named json 2 1 '[{"CXVersion": "2.0"}, {"nodes": [{"id": 0}, {"id": 1}]},
    {"edges": [{"id": 0, "s": 0, "t": 1}]}]' cx2
counts 3 2 "$cases/ndex.cx"
counts 5 4 "$cases/kumu.json"
counts 3 2 "$cases/vosviewer.json"
counts 6 4 "$cases/nodexl.xlsx"
counts 6 4 "$cases/nodexl.xlsx" --member Edges
# SciPy's save_npz of a path of three vertices.
base64 -d >path.npz <<'END'
UEsDBBQAAAAIAAAAIQCLYdpLTAAAAJAAAAALABQAaW5kaWNlcy5ucHkBABAAkAAAAAAAAABMAAAAAAAAAJvsF+obEMnIUMZQrZ6S
WpxcpG6loG6TaaKuo6Cell9UUpSYF59flJIKEndLzClOBYoXZyQWpAL5GiY6mjoKtQoUAC5GBghgAmIQGwBQSwMEFAAAAAgAAAAh
ANlMY4VOAAAAkAAAAAoAFABpbmRwdHIubnB5AQAQAJAAAAAAAAAATgAAAAAAAACb7BfqGxDJyFDGUK2eklqcXKRupaBuk2mirqOg
npZfVFKUmBefX5SSChJ3S8wpTgWKF2ckFqQC+RomOpo6CrUKFAAuBiBgBGJmIGYBYgBQSwMEFAAAAAgAAAAhAKPDdJdFAAAAgwAA
AAoAFABmb3JtYXQubnB5AQAQAIMAAAAAAAAARQAAAAAAAACb7BfqGxDJyFDGUK2eklqcXKRupaBeE2ysrqOgnpZfVFKUmBefX5SS
ChJ3S8wpTgWKF2ckFqQC+RqaOgq1ChQBruTiIgBQSwMEFAAAAAgAAAAhAPHZFqJJAAAAkAAAAAkAFABzaGFwZS5ucHkBABAAkAAA
AAAAAABJAAAAAAAAAJvsF+obEMnIUMZQrZ6SWpxcpG6loG6TaaGuo6Cell9UUpSYF59flJIKEndLzClOBYoXZyQWpAL5GkY6mjoK
tQoUAC5mBgiA0QBQSwMEFAAAAAgAAAAhAOZ17UtKAAAAoAAAAAgAFABkYXRhLm5weQEAEACgAAAAAAAAAEoAAAAAAAAAm+wX6hsQ
ychQxlCtnpJanFykbqWgbpNpoa6joJ6WX1RSlJgXn1+UkgoSd0vMKU4FihdnJBakAvkaJjqaOgq1ChQALkYGCMBFAwBQSwECFAMU
AAAACAAAACEAi2HaS0wAAACQAAAACwAAAAAAAAAAAAAAgAEAAAAAaW5kaWNlcy5ucHlQSwECFAMUAAAACAAAACEA2UxjhU4AAACQ
AAAACgAAAAAAAAAAAAAAgAGJAAAAaW5kcHRyLm5weVBLAQIUAxQAAAAIAAAAIQCjw3SXRQAAAIMAAAAKAAAAAAAAAAAAAACAARMB
AABmb3JtYXQubnB5UEsBAhQDFAAAAAgAAAAhAPHZFqJJAAAAkAAAAAkAAAAAAAAAAAAAAIABlAEAAHNoYXBlLm5weVBLAQIUAxQA
AAAIAAAAIQDmde1LSgAAAKAAAAAIAAAAAAAAAAAAAACAARgCAABkYXRhLm5weVBLBQYAAAAABQAFABYBAACcAgAAAAA=
END
counts 3 2 path.npz
# The edges "a b" and "b c", packed in each way.
while read -r extension bytes; do
    base64 -d <<<"$bytes" >"packed.$extension"
    counts 3 2 "packed.$extension"
done <<END
gz H4sIAAAAAAACA0tUSOJKUkjmAgAyWDW+CAAAAA==
bz2 QlpoOTFBWSZTWTn7aVUAAAJRAAAQQAA4ACAAIh6NBmgVKhhdyRThQkDn7aVU
xz /Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQAHYSBiCmIgYwoAMlg1vgABHAhEYCrIkEKZDQEAAAAAAVla
zst KLUv/SAIQQAAYSBiCmIgYwo=
zip UEsDBBQAAAAAAIFiIl4yWDW+CAAAAAgAAAABAAAAZ2EgYgpiIGMKUEsBAhQDFAAAAAAAgWIiXjJYNb4IAAAACAAAAAEA\
AAAAAAAAAAAAAIABAAAAAGdQSwUGAAAAAAEAAQAvAAAAJwAAAAAA
END

# Tables.
reads 4 4 'name,friend,rival\na,b,c\nb,c,d\n' --format roster --source name --target friend,rival
papers='paper,authors\np,a;b;c\nq,c;d\n'
reads 4 4 "$papers" --format lists --list authors
reads 6 5 "$papers" --list authors --source paper
visits='source,target\n1,1\n2,1\n3,1\n3,2\n'
reads 3 3 "$visits" --two-mode no
reads 5 4 "$visits" --two-mode yes --project none
reads 3 3 "$visits" --two-mode yes --project first
reads 2 1 "$visits" --two-mode yes --project second
reads 3 2 'source,target,weight\na,b,1\nb,c,0\nc,a,2\n' --zeros no-tie
reads 3 3 'source,target,weight\na,b,1\nb,c,0\nc,a,2\n' --zeros weak
counts 6 3 g.csv --threshold 2
printf 'source,target,weight\na,b,1\na,b,5\nb,c,2\nc,d,3\nd,a,1\n' >repeats.csv
for rule in sum count greatest none; do
    ends 0 layout repeats.csv --repeats $rule --method forceatlas2 -o -
    cksum <output
done >sums
(($(sort -u sums | wc -l) == 4)) || fail "two rules of --repeats give one layout"
printf 'source,target,date\na,b,01/02/2024\n' >dates.csv
for reading in day-first=2024-02-01 month-first=2024-01-02 text=01/02/2024; do
    ends 0 layout dates.csv --dates "${reading%=*}" --edge-table edges.csv
    holds edges.csv "${reading#*=}"
done
printf 'one,other,rank\na,b,10\nb,a,20\n' >ranks.csv
draw --vertices ranks.csv --vertex-id other
holds output '^a,.*,20,'
draw --vertices v.csv --vertices places.csv
holds output '^id,.*class.*latitude'
