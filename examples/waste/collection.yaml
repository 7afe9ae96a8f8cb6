# yaml-language-server: $schema=../../schemas/problem.schema.json
version: 1
name: waste
mode: collection
products: [paper, glass, organic]
currency: EUR
# A litre of diesel, and a kg of CO2.
fuelPrice: 1.65
carbonPrice: 0.08
customers: sites.csv
distances: roads.csv
speed: 35
vehicles:
  - id: collector
    count: 2
    # The crew sets the dividers one of these ways whenever the truck is empty.
    layouts:
      - { paper: 2000, glass: 1000, organic: 1500 }
      - { paper: 2500, glass: 1000, organic: 1000 }
      - { paper: 1500, glass: 1500, organic: 1500 }
    payload: 4500
    maxTrips: 4
    reloadTime: 20
    shift: ['06:30', '15:00']
    breaks: [{ window: ['10:30', '12:30'], duration: 30 }]
    fixedCost: 180
    costPerKm: 0.9
    costPerHour: 58
    emissionClass: 7.5-16t
