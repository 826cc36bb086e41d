<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="epidemic" name="Dengue driven by temperature" substanceUnits="item" timeUnits="day" volumeUnits="litre" areaUnits="area" lengthUnits="metre" extentUnits="item">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Dengue driven by temperature</p>
        <p>Dengue carried by Aedes aegypti, whose life follows the temperature. The eight traits are the mean fits of Mordecai</p>
        <p>and others, &quot;Detecting the impact of temperature on transmission of Zika, dengue, and chikungunya using mechanistic</p>
        <p>models&quot;. The reactions, the climate and all other values are our own choice.</p>
      </body>
    </notes>
    <annotation>
      <reactionFile xmlns="urn:reaction-workbench:reaction-file:1">
        <line text="# Dengue carried by Aedes aegypti, whose life follows the temperature. The eight traits are the mean fits of Mordecai"/>
        <line text="# and others, &quot;Detecting the impact of temperature on transmission of Zika, dengue, and chikungunya using mechanistic"/>
        <line text="# models&quot;. The reactions, the climate and all other values are our own choice."/>
        <line text="title: Dengue driven by temperature"/>
        <line text="time unit: day"/>
        <line/>
        <line text="# The temperature in °C, warmest on day 220 of each year. To use measurements, give a &apos;start date:&apos; and write"/>
        <line text="#   temp = series(&quot;weather.csv&quot;, &quot;temp_c&quot;)"/>
        <line text="temp = mean_temp + swing * cos(2*pi * (time - 220) / 365.25)"/>
        <line text="mean_temp = 25"/>
        <line text="swing = 3"/>
        <line/>
        <line text="# People: susceptible S, exposed E, infectious I, recovered R."/>
        <line text="bite:       S + Z -&gt; E + Z  @ biting * to_person / people"/>
        <line text="travel:     S -&gt; E          @ imported / people"/>
        <line text="onset:      E -&gt; I          @ 1/latency"/>
        <line text="recovery:   I -&gt; R          @ 1/illness"/>
        <line text="waning:     R -&gt; S          @ 1/immunity"/>
        <line/>
        <line text="# Mosquitoes: susceptible X, exposed Y, infectious Z."/>
        <line text="emergence:  0 -&gt; X          @ mu * mosquitoes"/>
        <line text="uptake:     X + I -&gt; Y + I  @ biting * to_mosquito / people"/>
        <line text="incubation: Y -&gt; Z          @ ripening"/>
        <line text="death_X:    X -&gt; 0          @ mu"/>
        <line text="death_Y:    Y -&gt; 0          @ mu"/>
        <line text="death_Z:    Z -&gt; 0          @ mu"/>
        <line/>
        <line text="# A trait is 0 outside its two temperatures."/>
        <line text="briere(T, c, low, high) = c * T * max(0, T - low) * sqrt(max(0, high - T))"/>
        <line text="hump(T, c, low, high) = c * max(0, (T - low) * (high - T))"/>
        <line/>
        <line text="biting = briere(temp, 2.02e-4, 13.35, 40.08)        # bites a day"/>
        <line text="eggs = briere(temp, 8.56e-3, 14.58, 34.61)          # eggs a female a day"/>
        <line text="survival = hump(temp, 5.99e-3, 13.56, 38.29)        # from egg to adult"/>
        <line text="growth = briere(temp, 7.86e-5, 11.36, 39.17)        # development of the young, per day"/>
        <line text="lifespan = hump(temp, 0.148, 9.16, 37.73)           # of an adult, in days"/>
        <line text="to_person = briere(temp, 8.49e-4, 17.05, 35.83)     # the chance that a bite infects the person"/>
        <line text="to_mosquito = briere(temp, 4.91e-4, 12.22, 37.46)   # and the mosquito"/>
        <line text="ripening = briere(temp, 6.56e-5, 10.68, 45.90)      # development of the virus, per day"/>
        <line/>
        <line text="mu = 1 / max(lifespan, 0.5)                         # in deadly heat or cold, an adult lasts half a day"/>
        <line text="abundance = eggs * survival * growth / mu^2         # about 672 at its highest"/>
        <line text="mosquitoes = q * people * abundance / 672           # the number that this temperature would settle at"/>
        <line/>
        <line text="# The paper&apos;s index of how well a temperature suits transmission. It is highest at 29.0 °C."/>
        <line text="suitability = biting^2 * to_person * to_mosquito * exp(-mu / max(ripening, 1e-9)) * abundance / mu"/>
        <line text="risk = suitability * S / people                     # the same, allowing for immunity"/>
        <line/>
        <line text="people = 500000"/>
        <line text="q = 0.5                # mosquitoes per person at the best temperature"/>
        <line text="latency = 6 days"/>
        <line text="illness = 5 days"/>
        <line text="immunity = 10 years    # stands for births, and for the strains that a person has not had yet"/>
        <line text="imported = 0.2         # infections a day from elsewhere, if nobody were immune"/>
        <line text="susceptible = 0.4      # the share of people who are susceptible at first"/>
        <line text="rho = 0.05             # the share of cases that are reported"/>
        <line/>
        <line text="S(0) = susceptible * people"/>
        <line text="R(0) = people - S(0)"/>
        <line text="X(0) = mosquitoes"/>
        <line/>
        <line text="observe cases = rho * new(I)"/>
        <line text="fit q in 0.02 .. 20"/>
        <line text="fit rho in 1e-4 .. 1"/>
        <line text="fit susceptible in 0.02 .. 1"/>
      </reactionFile>
    </annotation>
    <listOfFunctionDefinitions>
      <functionDefinition id="briere">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> T </ci>
            </bvar>
            <bvar>
              <ci> c </ci>
            </bvar>
            <bvar>
              <ci> low </ci>
            </bvar>
            <bvar>
              <ci> high </ci>
            </bvar>
            <apply>
              <times/>
              <ci> c </ci>
              <ci> T </ci>
              <apply>
                <max/>
                <cn type="integer"> 0 </cn>
                <apply>
                  <minus/>
                  <ci> T </ci>
                  <ci> low </ci>
                </apply>
              </apply>
              <apply>
                <root/>
                <degree>
                  <cn type="integer"> 2 </cn>
                </degree>
                <apply>
                  <max/>
                  <cn type="integer"> 0 </cn>
                  <apply>
                    <minus/>
                    <ci> high </ci>
                    <ci> T </ci>
                  </apply>
                </apply>
              </apply>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="hump">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> T </ci>
            </bvar>
            <bvar>
              <ci> c </ci>
            </bvar>
            <bvar>
              <ci> low </ci>
            </bvar>
            <bvar>
              <ci> high </ci>
            </bvar>
            <apply>
              <times/>
              <ci> c </ci>
              <apply>
                <max/>
                <cn type="integer"> 0 </cn>
                <apply>
                  <times/>
                  <apply>
                    <minus/>
                    <ci> T </ci>
                    <ci> low </ci>
                  </apply>
                  <apply>
                    <minus/>
                    <ci> high </ci>
                    <ci> T </ci>
                  </apply>
                </apply>
              </apply>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="day">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="86400"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="compartment" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="S" compartment="compartment" initialConcentration="200000" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="E" name="E" compartment="compartment" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="I" name="I" compartment="compartment" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="R" name="R" compartment="compartment" initialConcentration="300000" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="X" name="X" compartment="compartment" initialConcentration="125068.130417559" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="Y" name="Y" compartment="compartment" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="Z" name="Z" compartment="compartment" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="temp" name="temp" value="22.5989914450071" constant="false"/>
      <parameter id="mean_temp" name="mean_temp" value="25" constant="true"/>
      <parameter id="swing" name="swing" value="3" constant="true"/>
      <parameter id="biting" name="biting" value="0.176529807492254" constant="false"/>
      <parameter id="eggs" name="eggs" value="5.37616155288095" constant="false"/>
      <parameter id="survival" name="survival" value="0.849567043631763" constant="false"/>
      <parameter id="growth" name="growth" value="0.0812668479185385" constant="false"/>
      <parameter id="lifespan" name="lifespan" value="30.0951331896821" constant="false"/>
      <parameter id="to_person" name="to_person" value="0.387264135051706" constant="false"/>
      <parameter id="to_mosquito" name="to_mosquito" value="0.443966136869855" constant="false"/>
      <parameter id="ripening" name="ripening" value="0.0852942519796534" constant="false"/>
      <parameter id="mu" name="mu" value="0.0332279639268333" constant="false"/>
      <parameter id="abundance" name="abundance" value="336.1831345624" constant="false"/>
      <parameter id="mosquitoes" name="mosquitoes" value="125068.130417559" constant="false"/>
      <parameter id="suitability" name="suitability" value="36.7179063659826" constant="false"/>
      <parameter id="risk" name="risk" value="14.687162546393" constant="false"/>
      <parameter id="people" name="people" value="500000" constant="true"/>
      <parameter id="q" name="q" value="0.5" constant="true"/>
      <parameter id="latency" name="latency" value="6" constant="true"/>
      <parameter id="illness" name="illness" value="5" constant="true"/>
      <parameter id="immunity" name="immunity" value="3652.5" constant="true"/>
      <parameter id="imported" name="imported" value="0.2" constant="true"/>
      <parameter id="susceptible" name="susceptible" value="0.4" constant="true"/>
      <parameter id="rho" name="rho" value="0.05" constant="true"/>
      <parameter id="k_bite" name="k_bite" value="1.36727326418664e-07" constant="false"/>
      <parameter id="k_travel" name="k_travel" value="4e-07" constant="false"/>
      <parameter id="k_onset" name="k_onset" value="0.166666666666667" constant="false"/>
      <parameter id="k_recovery" name="k_recovery" value="0.2" constant="false"/>
      <parameter id="k_waning" name="k_waning" value="0.00027378507871321" constant="false"/>
      <parameter id="k_emergence" name="k_emergence" value="4155.75932591115" constant="false"/>
      <parameter id="k_uptake" name="k_uptake" value="1.5674651334943e-07" constant="false"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="S">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> susceptible </ci>
            <ci> people </ci>
          </apply>
        </math>
      </initialAssignment>
      <initialAssignment symbol="R">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <minus/>
            <ci> people </ci>
            <ci> S </ci>
          </apply>
        </math>
      </initialAssignment>
      <initialAssignment symbol="X">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <ci> mosquitoes </ci>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="temp">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <ci> mean_temp </ci>
            <apply>
              <times/>
              <ci> swing </ci>
              <apply>
                <cos/>
                <apply>
                  <divide/>
                  <apply>
                    <times/>
                    <cn type="integer"> 2 </cn>
                    <pi/>
                    <apply>
                      <minus/>
                      <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
                      <cn type="integer"> 220 </cn>
                    </apply>
                  </apply>
                  <cn> 365.25 </cn>
                </apply>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="biting">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn> 0.000202 </cn>
            <cn> 13.35 </cn>
            <cn> 40.08 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="eggs">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn> 0.00856 </cn>
            <cn> 14.58 </cn>
            <cn> 34.61 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="survival">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> hump </ci>
            <ci> temp </ci>
            <cn> 0.00599 </cn>
            <cn> 13.56 </cn>
            <cn> 38.29 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="growth">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn type="e-notation"> 7.86 <sep/> -5 </cn>
            <cn> 11.36 </cn>
            <cn> 39.17 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="lifespan">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> hump </ci>
            <ci> temp </ci>
            <cn> 0.148 </cn>
            <cn> 9.16 </cn>
            <cn> 37.73 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="to_person">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn> 0.000849 </cn>
            <cn> 17.05 </cn>
            <cn> 35.83 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="to_mosquito">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn> 0.000491 </cn>
            <cn> 12.22 </cn>
            <cn> 37.46 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="ripening">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <ci> briere </ci>
            <ci> temp </ci>
            <cn type="e-notation"> 6.56 <sep/> -5 </cn>
            <cn> 10.68 </cn>
            <cn> 45.9 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="mu">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <cn type="integer"> 1 </cn>
            <apply>
              <max/>
              <ci> lifespan </ci>
              <cn> 0.5 </cn>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="abundance">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> eggs </ci>
              <ci> survival </ci>
              <ci> growth </ci>
            </apply>
            <apply>
              <power/>
              <ci> mu </ci>
              <cn type="integer"> 2 </cn>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="mosquitoes">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> q </ci>
              <ci> people </ci>
              <ci> abundance </ci>
            </apply>
            <cn type="integer"> 672 </cn>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="suitability">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <power/>
                <ci> biting </ci>
                <cn type="integer"> 2 </cn>
              </apply>
              <ci> to_person </ci>
              <ci> to_mosquito </ci>
              <apply>
                <exp/>
                <apply>
                  <minus/>
                  <apply>
                    <divide/>
                    <ci> mu </ci>
                    <apply>
                      <max/>
                      <ci> ripening </ci>
                      <cn type="e-notation"> 1 <sep/> -9 </cn>
                    </apply>
                  </apply>
                </apply>
              </apply>
              <ci> abundance </ci>
            </apply>
            <ci> mu </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="risk">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> suitability </ci>
              <ci> S </ci>
            </apply>
            <ci> people </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_bite">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> biting </ci>
              <ci> to_person </ci>
            </apply>
            <ci> people </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_travel">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <ci> imported </ci>
            <ci> people </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_onset">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <cn type="integer"> 1 </cn>
            <ci> latency </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_recovery">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <cn type="integer"> 1 </cn>
            <ci> illness </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_waning">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <cn type="integer"> 1 </cn>
            <ci> immunity </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_emergence">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> mu </ci>
            <ci> mosquitoes </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="k_uptake">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> biting </ci>
              <ci> to_mosquito </ci>
            </apply>
            <ci> people </ci>
          </apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="bite" name="bite" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
          <speciesReference species="Z" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
          <speciesReference species="Z" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_bite </ci>
              <ci> S </ci>
              <ci> Z </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="travel" name="travel" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_travel </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="onset" name="onset" reversible="false">
        <listOfReactants>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_onset </ci>
              <ci> E </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="recovery" name="recovery" reversible="false">
        <listOfReactants>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_recovery </ci>
              <ci> I </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="waning" name="waning" reversible="false">
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_waning </ci>
              <ci> R </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="emergence" name="emergence" reversible="false">
        <listOfProducts>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_emergence </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="uptake" name="uptake" reversible="false">
        <listOfReactants>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="Y" stoichiometry="1" constant="true"/>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> k_uptake </ci>
              <ci> X </ci>
              <ci> I </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="incubation" name="incubation" reversible="false">
        <listOfReactants>
          <speciesReference species="Y" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="Z" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> ripening </ci>
              <ci> Y </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="death_X" name="death_X" reversible="false">
        <listOfReactants>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> mu </ci>
              <ci> X </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="death_Y" name="death_Y" reversible="false">
        <listOfReactants>
          <speciesReference species="Y" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> mu </ci>
              <ci> Y </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="death_Z" name="death_Z" reversible="false">
        <listOfReactants>
          <speciesReference species="Z" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> compartment </ci>
              <ci> mu </ci>
              <ci> Z </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
