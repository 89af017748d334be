// Written by scripts/aseq-checksums.mjs: `checksumOf` each macro of upstream's aseq.h.

export const SHARED_CHECKSUMS = `
  10kwnppf4zs 10tldz0ogu3 11hfqe94oig 121nyf5lo7y 128up4khh4o 1333e38v557 1366gp48s0v 145nvcab9n
  14h40xbj8qx 160anzxvuko 166rnf8umhn 16sgylpvhqc 16ugj9p4cix 16xp31jbem7 17og1zf54af 18g2g1llsbt
  19jdp6ew93q 1aao4q00z8j 1acmjtwtkxk 1ahuypxxmom 1alx86ymcls 1arc6wkb5uh 1au7xclan3w 1bgqdyr0bik
  1blj05w6r18 1blq7p5fzoc 1cf8c5d2aek 1dk32uzegkl 1eny24hwzhb 1f503261gj 1faeros7yeb 1ftrbxwkjm7
  1g41vbsmfbp 1g4iq47gee8 1g6hspd9pnt 1g98ecumcq 1gcizrdp2x5 1gsosfz1fdg 1he2zwjarh9 1hrxa1cfv5p
  1knno37yx6m 1kwvfml8ydc 1lb5ckob3p3 1lo0yyad6no 1m27cqja0pb 1mwy5xxxic 1nkdr4tjsj7 1nlch4emal5
  1o4hf7tltuw 1ok4qx7y1bp 1pkshov34w8 1q32als5om7 1sieqqml9xb 1u00gaudg18 1u20bq3pa8t 1vbwo5y5ukq
  1vlvgui6919 1wmkrzddpip 1xii4uw2bg3 1xpta9vxbgn 1y1pamj0o47 1yd9fqzb8np 1yg4ou9dsvb 1yoaqnctgp5
  1ywwj1138h7 1yzgpt138co 1z17f4dkon9 1zdp7gdw2cl 1zejyeaxi1o 1zjyep54smz 1zzu7n8ll0h 20399shhb9q
  20kva8p0uur 211ib3bg7m4 2145npu1w9b 21cjggw4ian 222k2o0m0qj 22x240m6z2c 24ouzlw8iak 25f6z7hstzz
  266rlttp0lk 26wqghf2ryt 279hj4w2jsc 27a4ukwas0j 27rjelwnip7 289783f5kod 28lbj91jthm 28npt08epod
  2aiikjrllwn 2azagj6u3s0 2btfri45ixv 2btttvpugev 2bwiyod2svp 2ctmls4jhnm 2e0lm0nd0cs 2eneo6hgloa
  2euznak6583 2f1hzz9m6sk 2g08k6y2ig3 2gdxek6gsqz 35fpo00n0d 4govd67vy8 4jxgwg7x48 4xtr1ryw11
  573fnhz01a 9umzq9s0ug a9g7lmishn aqr24e13oa aw1plz5ltq b23xfof0ap bahgo3u9c8 bqbieqtzz9
  cgrzsob85n cmkyawgvbr derbxruife dgxyuopgd3 drccrc8vds du9qo5zp5s e1hfjm2krk e27xqzbt2q
  e65sw0fe3c ev3z38m538 f8ps4o5bvn fay8299c3j fcihenga38 fgyted6h1z hyg83cmfn i3xspp2lcs
  iabdw3gyja inq5cilwo8 j4rpv8y7el jk6k1ubam1 k934e9d4n8 mcpkjik65z o7aivaxbey or6u10886v
  osphcj8cve pg1ukri139 puhtbe6prh q1wfszk8ad qg44fn0gcd qw276x7p06 qzshphfkc6 rew7jq54b3
  rryi2cg36w t2xa61jlc5 t3zhqkn4 ty35umgfbq u1jcezz75z u4z8cnjn3z vb1cg8x6uw vxs534xc4r
  w41ri65yli x06cwrh908 yoi4t0sjtp yrkkvpkq71 z9ow8uxxlh zzssx2p9vb`;

export const OWN_CHECKSUMS: Record<string, string> = {
  oot: `
    1rxe63ly1r2`,
  mm: `
    17pwvfdq442 19w2g5cn49y 1aizj8n2b4k 1jajpuwz9sf 1nsdlszqtex 1pwyusvx7kl 1xpo6ji6u3s 22xnskik60h
    oan9dzi1tu thb9v1k974 uwjfg9w5t6 yyajjikqob zmawlmguwc zvld4koi6r`,
};
