Creator "a test [of brackets]"
graph [
  directed 0
  node [ id 10 label "0" graphics [ w 1.5E+1 ] ]
  node [ id 11 label "1" ]
  node [ id 12 label "2" ]
  node [ id 13 label "3" ]
  edge [ source 10 target 11 link_reliability 1 ]
  edge [ source 11 target 12 link_reliability 0.8 ]
  edge [ source 10 target 12 link_reliability 2.5E-1 ]
  edge [ source 12 target 13 link_reliability 0.95 ]
]
