#!/usr/bin/env bash
# Every verb, flag, parameter and output of release 0.1, as a script of that time would use them.
# It passes with that release too, and nothing may be taken out of it.
source "$(dirname "$0")/release_helpers.sh"
project=$tests/core/document/version-1-view.strata

printf 'from,to,weight\na,b,1\nb,c,2\nc,a,1\nc,d,3\nd,e,1\ne,f,2\nf,d,1\n' >g.csv
printf 'id,class,age\na,x,1\nb,x,2\nc,x,3\nd,y,4\ne,y,5\nf,y,6\n' >v.csv

# The verbs, and their statuses.
ends 0 --version
holds output '^strata [0-9]'
for verb in "" layout info metrics evaluate generate methods; do ends 0 $verb --help; ends 0 $verb -h; done
ends 0 methods
ends 0 methods --json
keys name parameters
ends 2 layout absent.csv -o a.png --set locality=31
ends 2 layout absent.csv -o a.png --label-size=49

# The choices of each parameter, and both ends of its range.
accepts "--method auto" --set quality={draft,normal,best} locality={0.03,30}
accepts "--method multilevel" --set \
    base={forceatlas2,lgs,stress,spectral,functional,force2vec,drl,fruchterman-reingold,kamada-kawai,auto} \
    local-iterations={0,100000} global-iterations={0,1000000} coarsener={modularity,metis,leiden} \
    coarsening-factor={0.01,0.75} top-iterations={1,1000000} ball-speed={size,constant} \
    make-room={true,false}
accepts "--method forceatlas2" --set iterations={0,1000000000} scaling={0.01,10000} \
    gravity={0,10000} strong-gravity={true,false} linlog={true,false} dissuade-hubs={true,false} \
    prevent-overlap={true,false} weight-influence={0,4} law={gephi,paper} vertex-radius={0.01,10000} \
    tolerance={0.01,100} orientation={0,100} theta={0,2} settle={0,1}
accepts "--method lgs" --set k={1,2000000000} alpha={0,10} walk-length={1,20} decay={0.001,1} \
    iterations={1,1000000} lengths={hops,weight,inverse-weight} dense-up-to={0,30000} \
    pivots={8,2000}
accepts "--method stress" --set iterations={1,1000000} lengths={hops,weight,inverse-weight} \
    dense-up-to={0,30000} pivots={8,2000}
accepts "--method spectral" --set normalised={true,false}
accepts "--method functional" --set iterations={0,1000000000} attraction={1,100000000} \
    repulsion={0.001,1000} search-points={axes,simplex,random,neighbours} settle={0,1}
accepts "--method force2vec" --set model={t,sigmoid,walk,fr,forceatlas,linlog} \
    epochs={1,10000000} rate={0.0001,0.5} samples={1,200} batch={1,1000000} walk-length={1,100}
accepts "--method drl" --set edge-cut={0,1}
accepts "--method fruchterman-reingold" --set iterations={1,1000000}
accepts "--method kamada-kawai" --set moves={1,10000}

# Each method with every parameter at the default that it had, and with its presets.
method auto quality=normal locality=1
method multilevel base=forceatlas2 local-iterations=30 global-iterations=0 coarsener=modularity \
    coarsening-factor=0.1 top-iterations=1000 ball-speed=size make-room=true
method forceatlas2 iterations=2000 scaling=2 gravity=1 strong-gravity=false linlog=false \
    dissuade-hubs=false prevent-overlap=false weight-influence=1 law=gephi vertex-radius=5 \
    tolerance=1 orientation=1 theta=1.2 settle=0.001
method lgs k=100 alpha=0.6 walk-length=5 decay=0.1 iterations=150 lengths=hops dense-up-to=5000 \
    pivots=256
method stress iterations=60 lengths=hops dense-up-to=5000 pivots=256
method spectral normalised=false
method functional iterations=1000 attraction=10000 repulsion=1 search-points=axes settle=0.001
method force2vec model=t epochs=1200 rate=0.02 samples=5 batch=384 walk-length=5
method drl edge-cut=0.8
method fruchterman-reingold iterations=500
method kamada-kawai moves=50
for preset in draft best; do draw --method auto --preset $preset; done
for preset in paper relaxed; do draw --method multilevel --preset $preset; done
for preset in gephi paper; do draw --method forceatlas2 --preset $preset; done
for preset in local global; do draw --method lgs --preset $preset; done
accepts "" "" --palette={vivid,colour-blind} --vertex-size={0.2,5} --edge-colour={ends,length} \
    --edge-opacity={0.1,10} --edge-width={0.3,5} --labelling={auto,on,off} --label-count={1,2000} \
    --label-size={6,48} --theme={light,dark} --separator={auto,comma,semicolon,tab,space,pipe} \
    --header={auto,yes,no} --weights={keep,ignore,invert,absolute} --neighbours={1,1000} \
    --radius={0,1000000000000} --gamma={0.01,100} --threshold={-1,1} --directed={auto,yes,no} \
    --decimal={auto,point,comma}

# The families of generate, which are also the examples.
family grid rows=50 columns=50
family road vertices=20000 loops=0.45 chain=3
family sbm vertices=2000 blocks=10 inner-degree=10 outer-degree=1
family grid-cluster side=3 size=100 inner=0.2 outer=0.001 distant=5e-05
family watts-strogatz vertices=1000 degree=10 rewiring=0.01
family sierpinski3d depth=5
family rmat scale=12 edge-factor=8 a=0.57 b=0.19 c=0.19
family powerlaw vertices=20000 degree=6 exponent=2.5 mixing=0.1
for kind in mtx graphml gexf gv dot; do
    ends 0 generate grid --set rows=3 --set columns=2 --output grid.$kind
    ends 0 info grid.$kind --json
    holds output '"edges": 7\b'
done

# Laying out, and what is written.
draw --dim 3 --seed 5 --threads 2 --times --levels levels.csv --trace trace.csv
holds output '^id,x,y,z,'
holds errors 'time read'
holds levels.csv '^level,id,parent,size,x,y,radius'
holds trace.csv '^level,phase,iteration,value'
for measure in degree pagerank core component community spectral-order bisection; do
    draw --attribute $measure
    holds output ",$measure,"
done
ends 0 layout g.csv --vertices v.csv --output a.csv $(printf -- '-o a.%s ' emb mtx graphml gexf gv dot png svg pdf strata)
holds a.csv '^id,x,y,class,age,color'
holds a.emb '^6 2$'
holds a.png PNG
holds a.pdf '^%PDF'
for start in random spectral a.csv; do draw --init $start; done
ends 0 layout a.gexf --init input -o -
ends 0 layout a.graphml --keep -o -
ends 0 layout - -o - <g.csv
holds output '^f,'

# Measuring.
ends 0 info g.csv --vertices v.csv --json --threads 1
keys attributes components directed edge_attributes edges has_positions max_degree notes \
    total_weight vertices weighted
ends 0 metrics g.csv a.csv --labels v.csv --exact --json --threads 1 --header yes
keys cluster_distance edge_length_spread neighborhood_error neighborhood_vertices sampled stress \
    stress_sources
ends 0 generate sbm --set vertices=300 --set blocks=5 -o blocks.graphml
ends 0 layout blocks.graphml --method force2vec --dim 16 --set epochs=50 -o blocks.emb -o blocks.csv
ends 0 evaluate blocks.graphml blocks.emb --labels blocks.csv --json --threads 1 --directed no
keys clusters f1_macro f1_micro link_accuracy modularity q_global q_local

# Pictures.
ends 0 layout blocks.graphml --method multilevel --attribute degree -o p.strata
usual="--labelling on"
for flags in "--colour-by degree" "--color-by degree" "--palette colour-blind" "--size-by pagerank" \
    "--vertex-size 2" "--edge-colour length" "--edge-color length" "--edge-opacity 0.2" \
    "--edge-width 3" "--label-count 3" "--label-size 20" "--label-by degree" "--theme dark" \
    "--filter-by degree --filter-from 10" "--filter-by degree --filter-to 10" --no-edges --no-balls \
    --no-legend "--level 1" "--size 300x200" "--size 85x60mm" "--size 18x12cm" "--size 7x5in" \
    --transparent --sheet "--sheet --focus 7" "--zoom 3" "--zoom 3 --focus 7"; do
    changes $flags
done
ends 0 layout p.strata --edges --balls --legend -o a.svg
ends 0 layout "$project" --view -o a.svg
ends 0 layout blocks.graphml --dim 3 -o p.strata
usual=""
changes --yaw 70
changes --pitch -60

# Reading.
for kind in mtx graphml gexf dot; do ends 0 info a.$kind --format $kind; done
reads 3 2 'a b\nb c\n' --format edges --separator space --header no --directed yes
reads 2 0 'id,age\na,1\nb,2\n' --format vertices --separator comma --header yes
reads 3 2 '0 1 0\n1 0 1\n0 1 0\n' --format matrix
reads 4 3 'a b c d\n' --format adjacency
reads 4 2 '0.5,0\n1.5,0\n7.5,0\n8.5,0\n' --format points --neighbours 1
reads 4 2 '0.5,0\n1.5,0\n7.5,0\n8.5,0\n' --format points --radius 2
reads 3 1 '1,0.9,0.1\n0.9,1,0.2\n0.1,0.2,1\n' --format correlation --gamma 2 --threshold 0.5
reads 3 2 '3 2\n2\n1 3\n2\n' --format metis
reads 3 2 'p edge 3 2\ne 1 2\ne 2 3\n' --format dimacs
reads 2 1 'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]' --format gml
reads 2 1 '*Vertices 2\n*Edges\n1 2\n' --format pajek
reads 2 1 '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}' --format json
reads 3 2 'a likes b c\n' --format sif
reads 3 2 '# a\nb\nc\n' --format lgl
reads 2 1 'dl n=2 format=edgelist1\ndata:\n1 2\n' --format dl
reads 3 2 'w;p;q\n1,5;\xe9;b\n2,5;b;c\n' --source p --target 3 --weight w --weights invert \
    --decimal comma --separator semicolon --encoding windows-1252
tar cf two.tar g.csv grid.mtx
ends 0 info two.tar --member g.csv --json
holds output '"vertices": 6\b'
