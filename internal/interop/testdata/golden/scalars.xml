<scalars count="0">
  <Name>null</Name>
  <Active>false</Active>
  <Ratio>0.1</Ratio>
  <Level>3</Level>
  <Wait>90000000000</Wait>
  <Seen>2024-02-29T01:02:03Z</Seen>
  <Addr>::1</Addr>
</scalars>
