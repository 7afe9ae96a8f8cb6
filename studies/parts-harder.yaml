version: 1
name: The algorithm's parts on harder instances
description: The variants of parts.yaml, on 100 and 150 customers and with a fifth of the stages.
problems: ['${MCVRP_DATA}/mcvrp14/vrpnc3-S3.txt', '${MCVRP_DATA}/mcvrp14/vrpnc4-S3.txt']
seeds: 30
config: { algorithm: vns-ta, stages: 100 }
baseline: paper
variants:
  paper: {}
  tolerance 0.1: { acceptance: { tolerance: 0.1 } }
  decline 0.05: { acceptance: { decline: 0.05 } }
  traditional shakes:
    perturbations: [swap-shake, insert-shake, 2-opt-shake, 3-opt-shake, three-point-shake]
  # The limit holds in the pre-optimisation too, which uses the same local search.
  maxp 1:
    construction: { improver: { maxp: 1 } }
    improvers: { neighbour-route-pairs: { maxp: 1 } }
  threshold-exponential: { acceptance: threshold-exponential }
  greedy: { acceptance: greedy }
  # The paper gives no temperatures.
  annealing: { acceptance: { name: annealing, start: 0.8, end: 0.04 } }
