# The one place where these versions are stated: ./run reads the pip list from here.
name: lloyd
channels:
  - conda-forge
dependencies:
  - python=3.11
  - openjdk=17
  - maven
  - pip
  - pip:
      - jjava==1.0a8
      - jupyterlab==4.7.0
      - latex2mathml==3.81.1
      - nbclient==0.11.0
      - nbconvert==7.18.0
      - plotly==7.2.0
